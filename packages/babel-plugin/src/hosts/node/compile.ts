// One file that Node is about to run, on whichever thread loads it.
import { parseArgs } from 'node:util';
import { FORMAT } from '../../declare/types/builtins.js';
import { messages } from '../../diagnostics/messages.js';
import { readInputMap, sourceFile } from '../../files/input-map.js';
import { Inputs } from '../../files/inputs.js';
import { nodeLookups, type Resolution } from '../../files/resolver/resolution.js';
import { transform } from '../../transform.js';
import { withInlineMap } from '../maps.js';
import { dependenciesOf, readSource } from '../own-source.js';
import { FLAGS } from './flags.js';
import { warnOnce } from './warn.js';

function resolutionOf(flags: string[]): Resolution {
  const options = { conditions: { type: 'string', short: 'C', multiple: true } } as const;
  const { conditions = [] } = parseArgs({ args: flags, options, strict: false }).values;
  // `tsx` tries more extensions than Node does.
  const lookups = nodeLookups(undefined, conditions.map(String)).map((lookup) => ({
    ...lookup,
    extensions: undefined,
  }));
  return { lookups, sure: true };
}

const resolution = resolutionOf(FLAGS);

/** Such a file, as of a workspace library that has been built, needs neither work nor advice. */
const IS_COMPILED = new RegExp(`(from|require\\()\\s*['"]${FORMAT}['"]`);

/** The TypeScript that `code` was compiled from, by another hook or by `tsc`, if that is at hand. */
function sourceOf(code: string, file: string): { text: string; name: string } | undefined {
  const text = readSource(file);
  if (text !== undefined && text !== code) return { text, name: file };
  const inputs = new Inputs();
  const input = readInputMap(inputs, file, code, undefined);
  const [only, another] = input?.map.resolvedSources ?? [];
  if (!input || !only || another || !/\.[cm]?tsx?$/.test(only)) return undefined;
  const name = sourceFile(inputs, input, only, file, process.cwd());
  const written = name === file ? undefined : readSource(name);
  if (written !== undefined) return { text: written, name };
  if (name !== file) warnOnce(messages.noSources());
  return undefined;
}

export function compileForNode(
  given: string,
  file: string,
  takesImports: boolean | undefined,
  dependOn: (paths: readonly string[]) => void,
): string {
  const code = given.replace(/^\ufeff/, '');
  const source = IS_COMPILED.test(code) ? undefined : sourceOf(code, file);
  // `tsx` makes CommonJS even of a file whose name says otherwise.
  const filename = takesImports === false ? file.replace(/\.m([jt]s)$/, '.c$1') : file;
  const emitted = source && { code, filename };
  const host = { root: process.cwd(), resolution, takesImports, emitted, needsMap: true };
  try {
    const result = transform(source?.text ?? code, source?.name ?? file, {}, host);
    dependOn(result.dependencies);
    result.warnings.forEach(warnOnce);
    if (!result.map) return given;
    // `coverage.ts` looks for the mark. A map that goes on through another compiler's loses it.
    const map = { ...result.map, ...(!emitted && { x_callerinfo: true }) };
    return withInlineMap({ code: result.code, map }, file, code);
  } catch (error) {
    dependOn(dependenciesOf(error));
    throw error;
  }
}
