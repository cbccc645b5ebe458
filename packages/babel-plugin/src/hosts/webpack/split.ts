// `"load": "split"` for webpack and Rspack. Their runtime waits for the texts of a route as it does for
// its scripts and styles, and only then runs the route's modules.
import { GENERATED_PATH } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { type Edit, elementFor, encoded, FOLDER, type SplitBuild } from '../split/build.js';
import type { List } from '../split/in-page.js';
import { divide } from '../split/parts.js';
import type { Bundler, Chunk, Compilation, Module } from './compilation.js';
import { graphOf } from './groups.js';

/** The steps of `processAssets`: before minifiers, and between the writing of pages and the final hashes. */
const [ADDITIONS, SUMMARIZE] = [-100, 1000];
/** Among the modules of the runtime, after the one that makes the object for handlers. */
const ATTACH = 10;

/** Stands in the runtime until the list is known. */
const PLACEHOLDER = /callerinfoStart\(["']\w+["']\)/;

const isOurs = (module: Module): boolean =>
  module.modules?.some(isOurs) ?? GENERATED_PATH.test(module.identifier());

export class WebpackSplit {
  isDone = false;
  /** The lists that have gone into scripts. */
  readonly #lists: { readonly file: string; readonly id: string; readonly list: List }[] = [];

  constructor(
    readonly build: SplitBuild,
    private readonly compilation: Compilation,
    private readonly bundler: Bundler,
  ) {
    const { hooks } = compilation;
    const name = 'callerinfo';
    hooks.additionalTreeRuntimeRequirements.tap(name, (chunk, needs) =>
      this.#prepare(chunk, needs),
    );
    hooks.processAssets.tap({ name, stage: ADDITIONS }, () => this.#addTexts());
    hooks.processAssets.tap({ name, stage: SUMMARIZE }, () => this.#moveLists());
  }

  #prepare(runtime: Chunk, needs: Set<string>): void {
    const { compilation, build } = this;
    const { RuntimeGlobals, RuntimeModule } = this.bundler;
    const hasOurs = (chunk: Chunk): boolean =>
      [...compilation.chunkGraph.getChunkModulesIterable(chunk)].some(isOurs);
    if (![...runtime.getAllReferencedChunks()].some(hasOurs)) return;
    const { ensureChunkHandlers: handlers, publicPath } = RuntimeGlobals;
    needs.add(handlers).add(publicPath);
    // With the hash of the texts in it, the build's own hash changes with them.
    const generate = (): string =>
      `((callerinfoBase) => { callerinfoStart("${build.hash}"); })(() => ${publicPath});
${handlers}.callerinfo = (id, waits) => { waits.push(${build.loader}.enter(id)); };`;
    const module = Object.assign(new RuntimeModule('callerinfo', ATTACH), { generate });
    compilation.addRuntimeModule(runtime, module);
  }

  #addTexts(): void {
    const { compilation, build } = this;
    const chunks = [...compilation.chunks].sort((a, b) => `${a.id}`.localeCompare(`${b.id}`, 'en'));
    const fileOf = (chunk: Chunk): string =>
      [...chunk.files].find((name) => /\.[cm]?js(\?|$)/.test(name)) ?? '';
    const code = new Map(chunks.map((chunk) => [chunk, this.#textOf(fileOf(chunk))]));
    const scripts = new Map(chunks.map((chunk) => [chunk, build.scriptOf(code.get(chunk) ?? '')]));
    const { graph, starts, routes } = graphOf(compilation.chunkGroups, scripts, build);
    const runtimes = chunks.filter((chunk) => starts.has(chunk));
    const { files, lists } = divide(
      graph,
      runtimes.map((runtime) => starts.get(runtime) ?? []),
      routes,
      build.packages,
    );

    const first = runtimes.find((runtime) => PLACEHOLDER.test(code.get(runtime) ?? ''));
    const folder = path.posix.join(path.posix.dirname(first ? fileOf(first) : ''), FOLDER);
    for (const [name, content] of files) {
      const source = new this.bundler.sources.RawSource(content);
      compilation.emitAsset(folder + name, source, { immutable: true });
    }
    for (const [chunk, script] of scripts) {
      const [file, text = ''] = [fileOf(chunk), code.get(chunk)];
      const edits = build.editsFor(text, script, graph);
      const list = lists[runtimes.indexOf(chunk)];
      const found = list && PLACEHOLDER.exec(text);
      if (found) {
        const id = build.listId(this.#lists.length);
        const url = `() => callerinfoBase() + ${JSON.stringify(folder)}`;
        const start = build.startOf(encoded(list), id, url);
        edits.push({ start: found.index, end: found.index + found[0].length, text: start });
        this.#lists.push({ file, id, list });
      }
      this.#edit(file, edits);
    }
    this.isDone = true;
  }

  /** A list goes into each page that loads its script. Blanks take its place, so the source map still fits. */
  #moveLists(): void {
    const pages = this.compilation.getAssets().filter(({ name }) => name.endsWith('.html'));
    for (const { file, id, list } of this.#lists) {
      const tags = pages.flatMap(({ name }) =>
        [...this.#textOf(name).matchAll(/<script\b[^>]*>/gi)]
          .filter(([tag]) => tag.split(/[\s"'=?>]/).some((word) => `/${word}`.endsWith(`/${file}`)))
          .map(({ 0: tag, index }) => ({ name, tag, index })),
      );
      const start = this.#textOf(file).indexOf(encoded(list));
      // A hash of the script for its integrity would no longer hold.
      if (start < 0 || tags.length === 0 || tags.some(({ tag }) => /integrity/.test(tag))) continue;
      const { length } = encoded(list);
      this.#edit(file, [{ start, end: start + length, text: ' '.repeat(length) }]);
      for (const { name, index } of tags) {
        this.#edit(name, [{ start: index, end: index, text: elementFor(list, id) }]);
      }
    }
  }

  #textOf(file: string): string {
    return this.compilation.getAsset(file)?.source.source().toString() ?? '';
  }

  #edit(file: string, edits: readonly Edit[]): void {
    const asset = edits.length > 0 && this.compilation.getAsset(file);
    if (!asset) return;
    const source = new this.bundler.sources.ReplaceSource(asset.source);
    for (const { start, end, text } of edits) {
      if (start < end) source.replace(start, end - 1, text);
      else source.insert(start, text);
    }
    this.compilation.updateAsset(file, source);
  }
}
