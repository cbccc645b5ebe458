// Files that hold code among markup. Reading one never fails: if it cannot be parsed, `sketch.ts`
// picks out its imports and calls.
import path from 'node:path';
import type { Source } from '../context.js';
import { PAGE } from '../file-names.js';
import type { Span } from '../notes.js';
import { type Component, sourceOfComponent } from './component.js';
import { parsePieces } from './pieces.js';
import { sketchOf } from './sketch.js';
import { readSvelte } from './svelte.js';
import { inlineModulesIn } from './tags.js';
import { readVue } from './vue.js';

const READERS: Readonly<Record<string, (file: string, code: string) => Component>> = {
  '.vue': readVue,
  '.svelte': readSvelte,
};

function orSketch(file: string, code: string, read: () => Source): Source {
  try {
    return read();
  } catch (error) {
    const [cause = ''] = (error as Error).message.split('\n');
    return sketchOf(file, code, `it cannot be read (${cause.replace(/\.$/, '')})`, true);
  }
}

export function parseComponent(file: string, code: string): Source {
  const extension = path.extname(file);
  const read = READERS[extension];
  if (!read) return sketchOf(file, code, `we do not read ${extension} files`);
  return orSketch(file, code, () => sourceOfComponent(file, code, read(file, code)));
}

function parseInline(file: string, code: string, script: Span): Source {
  return orSketch(file, code, () => {
    const ast = parsePieces(code, 'js', [script, '\nexport {};']);
    const markup = { prelude: { at: script.start, before: '', after: '' } };
    return { file, code, ast, syntax: 'javascript', markup };
  });
}

/** A way to parse each module in the file. A page has one for each inline script. With a `reason` to leave it, it is sketched. */
export function modulesIn(
  name: string,
  code: string,
  reason?: string,
): ((file: string) => Source)[] {
  if (reason) return [(file) => sketchOf(file, code, reason)];
  if (!PAGE.test(name)) return [(file) => parseComponent(file, code)];
  return inlineModulesIn(code).map((script) => (file) => parseInline(file, code, script));
}
