// What the adapters share when they split texts. While modules load, a build replaces the generated
// modules of each package that is split. Once the chunks are known, it finds the marks in them, and adds
// the neutral texts and the loader.
import { Inputs, packageOf } from '@callerinfo/core/files';
import { rootOfGenerated, TEXTS_PATH } from '@callerinfo/resource-compiler/generated';
import type * as Compiler from '@callerinfo/resource-compiler/internal';
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Graph, Script } from './graph.js';
import type { List } from './in-page.js';
import { neutralRowsOf } from './parts.js';

/** The folder of the files, beside the first script. */
export const FOLDER = 'texts/';

/** Puts `text` in place of the code from `start` to `end`, which may be none. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const compiler = (): typeof Compiler => require('@callerinfo/resource-compiler/internal');

const hashOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 8);

/** A shebang and directives, with the comments among them. */
const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use \w+\1;)*/;

function loadOf(folder: string, inputs: Inputs): unknown {
  return (Object(packageOf(inputs, folder)?.manifest.callerinfo) as { load?: unknown }).load;
}

/**
 * Whether the file is a generated module whose texts are to be split, and by which setting of its
 * package. One with `"used"` needs no `loadLocale`, so it is split only with an app that calls that.
 */
export function splitBy(
  file: string,
  app: string,
  inputs = new Inputs(),
): 'split' | 'used' | undefined {
  const root = TEXTS_PATH.test(file) && rootOfGenerated(file);
  const load = root && loadOf(root, inputs);
  return load === 'split' || (load === 'used' && loadOf(app, inputs) === 'split')
    ? load
    : undefined;
}

/** In a form that has nothing to escape, so that it can be found again after any minifier. */
export const encoded = (list: List): string =>
  encodeURIComponent(JSON.stringify(list)).replaceAll("'", '%27');

export const elementFor = (list: List, id: string): string =>
  `<script type="application/json" id="${id}">${compiler().literal(list)}</script>`;

export class SplitBuild {
  /** Of the global that holds the loader. Two apps on one page have one each. */
  readonly #name: string;
  readonly #packages = new Map<string, Compiler.SplitPackage>();

  /** `entries` tell this build from others of the same app. */
  constructor(
    private readonly app: string,
    entries: readonly string[],
  ) {
    const name = packageOf(new Inputs(), app)?.name;
    this.#name = `callerinfo_${hashOf(JSON.stringify([name, ...entries.toSorted()]))}`;
  }

  /** The id of the element with a page's list. Browsers make a global of an id, so it is not the loader's name. */
  listId(number = 0): string {
    return `${this.#name}-${number}`;
  }

  get loader(): string {
    return `globalThis.${this.#name}`;
  }

  get packages(): Compiler.SplitPackage[] {
    return [...this.#packages.values()].sort((a, b) => a.label.localeCompare(b.label, 'en'));
  }

  /** Of all texts that may go into scripts or parts. */
  get hash(): string {
    const texts = this.packages.flatMap((one) => one.texts);
    return hashOf(
      JSON.stringify(texts.map(({ table, key, messages }) => [table, key, ...messages])),
    );
  }

  /** The code that replaces a module for which `splitBy` gave `load`, if any. */
  codeOf(file: string, load: 'split' | 'used'): string | undefined {
    const root = rootOfGenerated(file) as string;
    if (!this.#packages.has(root)) {
      const label = hashOf(path.relative(this.app, root).replaceAll(path.sep, '/'));
      this.#packages.set(root, new (compiler().SplitPackage)(root, load === 'used', label));
    }
    return this.#packages.get(root)?.codeOf(file, this.loader);
  }

  /** A script with the texts that the marks in its code name, and as yet without imports. */
  scriptOf(code: string): Script {
    const { ALL_TEXTS, idsIn, MARK } = compiler();
    const [texts, wholes] = [new Set<Compiler.Text>(), new Set<Compiler.SplitPackage>()];
    const { packages } = this;
    for (const [, id, ids = ''] of code.matchAll(MARK)) {
      for (const owner of packages.filter((one) => one.id === id)) {
        if (ids === ALL_TEXTS) wholes.add(owner);
        const named = idsIn(ids).flatMap((one) => owner.textsWith(one));
        for (const text of ids === ALL_TEXTS ? owner.texts : named) texts.add(text);
      }
    }
    return { texts, wholes, imports: [], dynamicImports: [] };
  }

  /** Takes the marks out of a script's code, and puts its neutral texts and then `more` at its top. */
  editsFor(code: string, script: Script, graph: Graph, more = ''): Edit[] {
    const { literal, MARK } = compiler();
    const rows = neutralRowsOf(script, graph);
    const text = (rows.length > 0 ? `;${this.#array}.push(${literal(rows)});` : '') + more;
    const top = PROLOGUE.exec(code)?.[0].length ?? 0;
    const marks = Array.from(code.matchAll(MARK), ({ 0: mark, index: start }) => ({
      start,
      end: start + mark.length,
      text: '',
    }));
    return [...(text ? [{ start: top, end: top, text }] : []), ...marks];
  }

  /** The statements that start the loader. `list` may be blank, and `folder` is the code of a function. */
  startOf(list: string, id: string, folder: string): string {
    const code = require('./in-page-code.js') as string;
    return `;${code}(${this.#array});${this.loader}.start("${list}", "${id}", ${folder});`;
  }

  get #array(): string {
    return `(${this.loader} = ${this.loader} || [])`;
  }
}
