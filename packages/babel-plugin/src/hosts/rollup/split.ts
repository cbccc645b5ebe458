// `"load": "split"` for Rollup and Vite. Each `import()` of a route is made to wait for its texts:
//
//   loader.enter(3, new URL('./cart.js', import.meta.url)).then(() => import('./cart.js'))
import type * as Lexer from 'es-module-lexer' with { 'resolution-mode': 'import' };
import type MagicString from 'magic-string';
import path from 'node:path';
import { messages } from '../messages.js';
import { type Edit, encoded, FOLDER, type SplitBuild } from '../split/build.js';
import { Graph, type Script } from '../split/graph.js';
import type { List } from '../split/in-page.js';
import { divide, type Parts } from '../split/parts.js';

export interface Chunk {
  readonly fileName: string;
  readonly isEntry: boolean;
  readonly facadeModuleId?: string | null;
  readonly imports: readonly string[];
  readonly dynamicImports: readonly string[];
  readonly modules: Readonly<Record<string, { readonly code?: string | null }>>;
}

export type RenderArguments = [
  code: string,
  chunk: Chunk,
  options: { readonly format: string; readonly sourcemap?: unknown },
  meta: { readonly chunks: Readonly<Record<string, Chunk>> },
];

export interface Renderer {
  emitFile(file: { type: 'asset'; fileName: string; source: string }): string;
}

export type Rendered = { code: string; map: object | null } | null;

/** What Vite can tell of a build. */
export interface Serving {
  /** The build writes each page that its entries are loaded from. */
  readonly writesPages?: boolean;
  /** The URL of the output's folder, where a script cannot go by its own. */
  readonly base?: string | undefined;
}

interface Output extends Parts {
  readonly graph: Graph;
  readonly scripts: ReadonlyMap<string, Script>;
  /** The number of each route, by its file. */
  readonly routes: ReadonlyMap<string, number>;
  /** The chunks that start the loader. */
  readonly starters: readonly string[];
  readonly isInPages: boolean;
}

/** The runtime's module with `loadLocale`, and those that give a package its texts. */
const OURS = /[\\/]resources[\\/]lazy\.js$|[\\/]\.callerinfo[\\/]used\./;

/** Outside a module, the statement that has this runs while its script is being loaded. */
const SCRIPT_URL =
  'typeof __filename === "string" ? require("url").pathToFileURL(__filename) : globalThis.document?.currentScript?.src || location.href';

export class RollupSplit {
  /** The list of each page, by the path of its HTML file. */
  readonly pages = new Map<string, List>();
  /** One build may have several. */
  readonly #outputs = new Map<string, Output>();

  constructor(
    readonly build: SplitBuild,
    private readonly serving: Serving = {},
  ) {}

  render(context: Renderer, ...[code, chunk, options, { chunks }]: RenderArguments): Rendered {
    const isModule = options.format === 'es';
    const key = [options.format, ...Object.keys(chunks)].join();
    const output = this.#outputs.get(key) ?? this.#outputOf(Object.values(chunks), isModule);
    this.#outputs.set(key, output);
    const { graph, scripts, starters, files } = output;
    const script = scripts.get(chunk.fileName) as Script;

    // A folder's name may hold the placeholder of a hash, which only a script's name can have.
    const beside = path.posix.dirname(starters[0] ?? '').replace(/[^/]*!~\{.*/, '');
    const folder = path.posix.join(beside, FOLDER);
    if (chunk.fileName === starters[0]) {
      for (const [name, source] of files) {
        context.emitFile({ type: 'asset', fileName: folder + name, source });
      }
    }
    const start = starters.includes(chunk.fileName)
      ? this.#start(chunk, folder, output, isModule)
      : '';
    const edits = [
      ...this.build.editsFor(code, script, graph, start),
      ...this.#waits(code, chunk, output),
    ];
    if (edits.length === 0) return null;

    const text = new (require('magic-string') as typeof MagicString)(code);
    for (const { start: from, end, text: added } of edits) {
      if (from < end) text.update(from, end, added);
      else text.appendLeft(end, added);
    }
    const map = options.sourcemap ? text.generateMap({ hires: 'boundary' }) : null;
    return { code: text.toString(), map };
  }

  #outputOf(all: readonly Chunk[], isModule: boolean): Output {
    const chunks = all.toSorted((a, b) => a.fileName.localeCompare(b.fileName, 'en'));
    const codeOf = ({ modules }: Chunk): string =>
      Object.values(modules)
        .map(({ code }) => code)
        .join();
    const scripts = new Map(chunks.map((one) => [one.fileName, this.build.scriptOf(codeOf(one))]));
    const named = (names: readonly string[]): Script[] =>
      names.flatMap((name) => scripts.get(name) ?? []);
    const scriptOf = ({ fileName }: Chunk): Script => scripts.get(fileName) as Script;
    for (const chunk of chunks) {
      scriptOf(chunk).imports.push(...named(chunk.imports));
      scriptOf(chunk).dynamicImports.push(...named(chunk.dynamicImports));
    }
    const entries = chunks.filter(({ isEntry }) => isEntry);
    const graph = new Graph(entries.map(scriptOf));

    // Any other entry may be loaded by its URL at any time, as a framework's routes are. So all such
    // entries share one start. So do all chunks of a format that has no `import()`.
    const isInPages =
      isModule &&
      !!this.serving.writesPages &&
      entries.every(({ facadeModuleId }) => facadeModuleId?.endsWith('.html'));
    const starts = isInPages ? entries.map((entry) => [entry]) : [isModule ? entries : chunks];
    const targets = [...new Set(chunks.flatMap(({ dynamicImports }) => dynamicImports))];
    const { files, lists } = divide(
      graph,
      starts.map((start) => start.map(scriptOf)),
      new Map(targets.map((name, number) => [`${number}`, named([name])])),
      this.build.packages,
    );
    // The loader has to be at work before any of our modules runs, and before a route is imported.
    const ours = chunks.filter(({ modules }) => Object.keys(modules).some((id) => OURS.test(id)));
    const leadsToOurs = (chunk: Chunk): boolean => {
      const reach = graph.reachOf(scriptOf(chunk));
      return ours.some((one) => reach.has(scriptOf(one)));
    };
    const importers = chunks.filter((one) => one.dynamicImports.length > 0 && leadsToOurs(one));
    const needing = new Set([...ours, ...importers].map(scriptOf));
    const starters = chunks
      .filter((chunk) => needing.has(scriptOf(chunk)))
      .filter((chunk) => !graph.before(scriptOf(chunk)).some((other) => needing.has(other)))
      .map(({ fileName }) => fileName);
    for (const [index, entry] of isInPages ? entries.entries() : []) {
      if (leadsToOurs(entry)) this.pages.set(entry.facadeModuleId as string, lists[index] as List);
    }
    const routes = new Map(targets.map((name, number) => [name, number]));
    return { files, lists, graph, scripts, routes, starters, isInPages };
  }

  #start({ fileName }: Chunk, folder: string, output: Output, isModule: boolean): string {
    const { base } = this.serving;
    const own = isModule ? 'import.meta.url' : SCRIPT_URL;
    // An inlined worker has a URL such as `blob:https://example.com/…`.
    const url = base
      ? `new URL(${JSON.stringify(base + folder)}, String(${own}).replace(/^blob:/, ""))`
      : `new URL(${JSON.stringify(`./${path.posix.relative(path.posix.dirname(fileName), folder)}/`)}, ${own})`;
    const list = output.isInPages ? '' : encoded(output.lists[0] as List);
    return this.build.startOf(list, this.build.listId(), `((url) => () => url.href)(${url})`);
  }

  #waits(code: string, { fileName, dynamicImports }: Chunk, { routes, lists }: Output): Edit[] {
    const hasTexts = (name: string): boolean => `${routes.get(name)}` in (lists[0]?.routes ?? {});
    if (!dynamicImports.some(hasTexts)) return [];
    const { initSync, parse } = require('es-module-lexer') as typeof Lexer;
    initSync();
    const unseen = new Set(dynamicImports.filter(hasTexts));
    const edits = parse(code)[0].flatMap(
      ({ n: specifier = '', d: opening, ss: start, se: end }) => {
        const target = path.posix.join(path.posix.dirname(fileName), specifier);
        if (opening < 0 || !specifier.startsWith('.') || !hasTexts(target)) return [];
        unseen.delete(target);
        const url = `new URL(${JSON.stringify(specifier)}, import.meta.url)`;
        const wait = `${this.build.loader}.enter(${routes.get(target)}, ${url}).then(() => `;
        return [
          { start, end: start, text: wait },
          { start: end, end, text: ')' },
        ];
      },
    );
    if (unseen.size > 0) throw new Error(messages.noImport([...unseen].join(', '), fileName));
    return edits;
  }
}
