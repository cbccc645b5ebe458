// The names in a package's `.callerinfo/`, and the variants of its index that hosts serve. The
// generator takes its names from here, and so do our other packages, through the entry `/generated`.
//
// Libraries publish the folder, so whatever is recognized here has to stay recognized.
import * as path from 'node:path';

/** The two kinds of module, by extension. */
export type ModuleKind = 'mjs' | 'cjs';

/** A module without its extension, and the one name that it exports. */
export interface GeneratedExport {
  readonly module: string;
  readonly name: string;
}

export const GENERATED_FOLDER = '.callerinfo';
export const KEY_TYPES = 'keys.d.ts';
export const LINKED_TYPES = 'linked.d.ts';
export const RECORD = 'record.json';

/** The entry of the runtime that the modules import. */
export const RUNTIME_ENTRY = '@callerinfo/runtime/v1';

/** The function from a caller to its `Resources`, with all texts and files. */
export const INDEX: GeneratedExport = { module: 'index', name: 'resourcesFor' };
/** In a package that has files: the same without them. Calls link their own. */
export const TEXTS: GeneratedExport = { ...INDEX, module: 'texts' };
/** Makes such a function from what a file reads, and its text modules under `"used"` or its mark under `"split"`. */
export const USED: GeneratedExport = { module: 'used', name: 'resourcesWith' };
/** What a text module, a link or a chunk exports. */
export const CONTENT_EXPORT = 'content';

/** One key in all locales. `hash` is of the key, so the name stays when the text changes. */
export const textModule = (hash: string): string => `text-${hash.slice(0, 16)}`;
/** A lazy locale or a packaged file. `hash` is of the content, so a chunk never changes. */
export const chunkModule = (label: string, hash: string): string => `${label}.${hash.slice(0, 12)}`;

export const CHUNK_NAME = /\.[\da-f]{12}\.[cm]js$/;
/** What only some packages have, besides chunks. */
export const OPTIONAL_NAME = /^(text-[\da-f]{16}|used|texts)\.[cm]js$/;

// For hosts that take a pattern in place of a function.
export const GENERATED_PATH = /[\\/]\.callerinfo[\\/]/;
export const GENERATED_GLOB = `**/${GENERATED_FOLDER}/**`;
/** Vite adds a version to the id of a module in `node_modules`. */
export const ES_INDEX_PATH = /[\\/]\.callerinfo[\\/](index|texts)\.mjs(\?v=\w+)?$/;
/** The modules that a bundler's adapter replaces when it splits a package's texts. */
export const TEXTS_PATH = /[\\/]\.callerinfo[\\/](index|texts|used|text-[\da-f]{16})\.[cm]js$/;
export const ES_INDEX_GLOB = `**/${GENERATED_FOLDER}/{${INDEX.module},${TEXTS.module}}.mjs`;

export function generatedFolder(root: string): string {
  return path.join(root, GENERATED_FOLDER);
}

/** Only a package that has files has this one. */
export function textsFile(root: string): string {
  return path.join(root, GENERATED_FOLDER, `${TEXTS.module}.cjs`);
}

export function indexFile(root: string, kind: ModuleKind): string {
  return path.join(root, GENERATED_FOLDER, `${INDEX.module}.${kind}`);
}

/** Whether the path lies in some package's generated folder. */
export function isGenerated(file: string): boolean {
  return GENERATED_PATH.test(file);
}

/** The root of the package in whose generated folder the path lies, if it lies in one. */
export function rootOfGenerated(file: string): string | undefined {
  const at = file.search(GENERATED_PATH);
  return at < 0 ? undefined : path.resolve(file.slice(0, at + 1));
}

export function isGeneratedTypes(file: string): boolean {
  return isGenerated(file) && file.endsWith('.d.ts');
}

export function isEsIndex(id: string): boolean {
  return ES_INDEX_PATH.test(id);
}

/** Whether it is a generated file whose name has the hash of its content, as a chunk or an asset has. */
export function isChunk(file: string): boolean {
  return isGenerated(file) && /\.[\da-f]{12}(\.[^.\\/]+)?$/.test(file);
}

/** Whether it is a generated module whose content changes under the same name. */
export function isRewrittenModule(file: string): boolean {
  return isGenerated(file) && /\.[cm]js$/.test(file) && !CHUNK_NAME.test(file);
}

/** The code of a generated module, with `prefix` before each import of another whose content may change. */
export function withImportsPrefixed(code: string, prefix: string): string {
  return code.replace(
    /^(import .* from |const \w+ = require\()"(\.\/(?:index|texts|text-[\da-f]{16})\.[cm]js)"(.*;)$/gm,
    (_line, before: string, specifier: string, after: string) =>
      before + JSON.stringify(prefix + specifier) + after,
  );
}

/** The function with which an index loads a chunk. `specifier` is a string literal. */
export function chunkLoader(specifier: string, kind: ModuleKind): string {
  // Jest cannot run import() in CommonJS.
  return kind === 'mjs'
    ? `() => import(${specifier})`
    : `() => Promise.resolve().then(() => require(${specifier}))`;
}

/** A `chunkLoader` that is the value of a locale's tag. That of a packaged file stands in a list. */
const LOCALE_LOADER = /(?<="[\w-]+": )\(\) => import\(("\.\/[\w-]+\.[\da-f]{12}\.mjs")\)/g;

/**
 * The code of an ES index, with its lazy locales imported statically, so that none has to be awaited.
 * It starts from the code since a published library need not ship its resource files.
 */
export function withLocalesAtHand(index: string): string {
  const imports: string[] = [];
  const changed = index.replace(LOCALE_LOADER, (_loader, specifier: string) => {
    const name = `locale${imports.length}`;
    imports.push(`import * as ${name} from ${specifier};\n`);
    return `Object.assign(async () => ${name}, ${name})`;
  });
  return changed + imports.join('');
}

/** The code of an ES index that finishes loading only when the lazy locales in use have arrived. */
export function withLocalesAwaited(index: string): string {
  return `${index}\nawait (await import('${RUNTIME_ENTRY}')).localesLoaded();\n`;
}

export const isTextModule = (file: string): boolean =>
  isGenerated(file) && /text-[\da-f]{16}\.[cm]js$/.test(file);

/**
 * The code of an ES module that has texts, for Vite's dev server. It accepts its own updates, and hands
 * what it makes to the module `helper`. Any other module gives `undefined`.
 */
export function withLiveTexts(
  code: string,
  id: string,
  helper: string,
  event: string,
): string | undefined {
  const isUsed = /^import \{[\w, ]*\bsourceOfTexts\b/m.test(code);
  const hot = `import.meta.hot, ${JSON.stringify(event)}`;
  const head = `import * as live from ${JSON.stringify(helper)};\n`;
  const accept = 'import.meta.hot?.accept();\n';
  const wrapped = (start: string, end: string, before: string, after: string): string => {
    const [from, to] = [code.indexOf(start) + start.length, code.lastIndexOf(end)];
    return code.slice(0, from) + before + code.slice(from, to) + after + code.slice(to) + head;
  };
  if (!id.endsWith('.mjs')) return undefined;
  if (isEsIndex(id)) {
    const index = wrapped(
      '\nconst source = /* @__PURE__ */ (() => ',
      ')();\n\nfunction ',
      `live.ofIndex(${hot}, () => `,
      `, ${isUsed})`,
    );
    return `${index}live.ready(import.meta.hot);\n${accept}`;
  }
  if (isTextModule(id)) {
    return (
      wrapped(`const ${CONTENT_EXPORT} = `, ';\n\nexport ', 'live.ofText(import.meta.hot, ', ')') +
      accept
    );
  }
  const isOfFile = isUsed && id.endsWith(`${USED.module}.mjs`);
  return isOfFile
    ? wrapped('\n  const source = ', ';\n  return ', `live.ofFile(${hot}, () => `, ')')
    : undefined;
}
