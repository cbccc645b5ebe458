// The names in a package's `.callerinfo/`, and the variants of its index that hosts serve. The
// generator takes its names from here, and so do our other packages, for which this file is the entry
// `/generated`. That is not a public API. Every host loads it, so it imports nothing of the compiler.
//
// Libraries publish the folder, so whatever is recognized here has to stay recognized.
import * as fs from 'node:fs';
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
/** For `"load": "used"`: makes such a function from some keys and their text modules. */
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

/** The subfolder for the links that calls import, and for the files that those name. */
export const LINKS = 'files';
/** A link, or its variant for servers or browsers. The hash is of what was asked for, so the name stays. */
export const LINK_NAME = /^(?:link|assets|server|browser)-([\da-f]{16}\.[cm]js)$/;
/** Lies beside a link, and changes with it. Unlike a module, it can be given to a host to watch. */
export const linkRecord = (hashAndKind: string): string => `${hashAndKind}.json`;

/** The start of a specifier that leads to a link's variant for servers or for browsers. */
export const BY_BUILD = '#callerinfo-build/';
/**
 * The first of these conditions that a build has decides on the variant. The first two are servers
 * whose bundlers set `browser` too. A build that does not say that it is for a server counts as none.
 */
export const VARIANTS = {
  workerd: 'server',
  'edge-light': 'server',
  browser: 'browser',
  node: 'server',
  default: 'browser',
} as const;

function decidingCondition(conditions: readonly string[]): keyof typeof VARIANTS {
  const all = Object.keys(VARIANTS) as (keyof typeof VARIANTS)[];
  return all.find((condition) => conditions.includes(condition)) ?? 'default';
}

/** Whether a build with these conditions of `exports` is sure to be for browsers. */
export function areBrowserConditions(conditions: readonly string[] = []): boolean {
  return decidingCondition(conditions) === 'browser';
}

/** What leads to a link, or from one to another generated module. */
export const LINK_SPECIFIER =
  /\.callerinfo\/files\/[\w-]+\.[cm]js$|^\.\/file\.[\da-f]{12}\.[cm]js$|^#callerinfo-build\//;

/** Where such a specifier leads from a module in `folder`, for a host that keeps an old listing of it. */
export function resolveLink(
  specifier: string,
  folder: string,
  conditions: readonly string[],
): string | undefined {
  const variant = `${VARIANTS[decidingCondition(conditions)]}-`;
  const file = path.resolve(folder, specifier.replace(BY_BUILD, variant));
  return fs.existsSync(file) ? file : undefined;
}

// For hosts that take a pattern in place of a function.
export const GENERATED_PATH = /[\\/]\.callerinfo[\\/]/;
export const GENERATED_GLOB = `**/${GENERATED_FOLDER}/**`;
/** Vite adds a version to the id of a module in `node_modules`. */
export const ES_INDEX_PATH = /[\\/]\.callerinfo[\\/](index|texts)\.mjs(\?v=\w+)?$/;
export const ES_INDEX_GLOB = `**/${GENERATED_FOLDER}/{${INDEX.module},${TEXTS.module}}.mjs`;
export const ASSET_LINK_GLOB = `**/${GENERATED_FOLDER}/${LINKS}/assets-*.{mjs,cjs}`;
export const ASSET_LINK_PATH =
  /[\\/]\.callerinfo[\\/]files[\\/]assets-[\da-f]{16}\.[cm]js(\?v=\w+)?$/;

export function generatedFolder(root: string): string {
  return path.join(root, GENERATED_FOLDER);
}

/** Only a package that has files has this one. */
export function textsFile(root: string): string {
  return path.join(root, GENERATED_FOLDER, `${TEXTS.module}.cjs`);
}

export function linksFolder(root: string): string {
  return path.join(root, GENERATED_FOLDER, LINKS);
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

export function isAssetLink(id: string): boolean {
  return ASSET_LINK_PATH.test(id);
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

/** The line of a link that gives an asset's URL in Node. webpack and Turbopack understand it too. */
export function assetLine(variable: string, specifier: string, kind: ModuleKind): string {
  return kind === 'mjs'
    ? `const ${variable} = () => new URL("${specifier}", import.meta.url).href;`
    : `const ${variable} = () => require("node:url").pathToFileURL(\`\${__dirname}/\` + "${specifier}").href;`;
}

const ASSET_LINE = /^const (asset\d+) = .*"(\.\/[\w.-]+)".*$/gm;

/** How a bundler is asked for an asset's URL. */
export interface AssetRequest {
  /** A specifier to import. */
  readonly from?: string;
  /** `require` gives that module's namespace, and not its default export. */
  readonly isEsModule?: boolean;
  /** The URL as an expression, made from the one for the imported value. */
  readonly url?: (imported: string) => string;
}

/** The code of the link to assets in `file`, with each URL as a bundler wants it. */
export function withAssets(
  code: string,
  file: string,
  ask: (specifier: string) => AssetRequest,
): string {
  const isEsm = /\.mjs(\?|$)/.test(file);
  return code.replace(ASSET_LINE, (_line, variable: string, specifier: string) => {
    const { from, isEsModule, url = (imported: string) => imported } = ask(specifier);
    const [imported, source] = [`${variable}Url`, JSON.stringify(from)];
    const statement = isEsm
      ? `import ${imported} from ${source};`
      : `const ${imported} = require(${source})${isEsModule ? '.default' : ''};`;
    return `${from ? statement : ''} const ${variable} = () => ${url(imported)};`;
  });
}
