// The names in `.callerinfo/files/`, and the variants of its links that hosts serve.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { CONTENT_EXPORT, GENERATED_FOLDER, type ModuleKind } from './generated.js';

/** The subfolder for the links that calls import, and for the files that those name. */
export const LINKS = 'files';
/** A link, or its variant for servers or browsers. The hash is of what was asked for, so the name stays. */
export const LINK_NAME = /^(?:link|assets|server|browser)-([\da-f]{16}\.[cm]js)(\.mjs)?$/;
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
  /\.callerinfo\/files\/[\w-]+\.[cm]js$|^\.\/(file\.|assets-)[\da-f]+(\.[cm]js)+$|^#callerinfo-build\//;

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

export const ASSET_LINK_PATH =
  /[\\/]\.callerinfo[\\/]files[\\/]assets-[\da-f]{16}\.[cm]js(\.mjs)?(\?v=\w+)?$/;

export const CJS_ASSET_LINK_GLOB = `**/${GENERATED_FOLDER}/${LINKS}/assets-*.cjs`;

/** The links that only work as modules of their own, and not inside a library's bundle. */
export const HOST_LINK_PATH =
  /[\\/]\.callerinfo[\\/]files[\\/](assets|server|browser)-[\da-f]{16}(\.[cm]js)+$/;

export function linksFolder(root: string): string {
  return path.join(root, GENERATED_FOLDER, LINKS);
}

export function isAssetLink(id: string): boolean {
  return ASSET_LINK_PATH.test(id);
}

/** The line of a link that gives an asset's URL in Node. webpack and Turbopack understand it too. */
export function assetLine(variable: string, specifier: string, kind: ModuleKind): string {
  return kind === 'mjs'
    ? `const ${variable} = () => new URL("${specifier}", import.meta.url).href;`
    : `const ${variable} = () => require("node:url").pathToFileURL(\`\${__dirname}/\` + "${specifier}").href;`;
}

const ASSET_LINE = /^const (asset\d+) = .*"(\.\/[\w.-]+)".*$/gm;

/** A link to assets in CommonJS has the same as an ES module beside it, which every bundler can require. */
export const twinOf = (link: string): string => `${link}.mjs`;

/** How a bundler is asked for an asset's URL. */
export interface AssetRequest {
  /** A specifier to import. */
  readonly from?: string;
  /** The URL as an expression, made from the name of the imported value. */
  readonly url?: (imported: string) => string;
}

/** The code of the link to assets in `file`, for a bundler. Without `ask`, its `new URL()` stays. */
export function withAssets(
  code: string,
  file: string,
  ask?: (specifier: string) => AssetRequest,
  /** What the twin's specifier starts with. */
  prefix = '',
): string {
  const name = path.basename(file.replace(/\?v=\w+$/, ''));
  if (name.endsWith('.cjs')) {
    const twin = JSON.stringify(`${prefix}./${twinOf(name)}`);
    return `exports.${CONTENT_EXPORT} = require(${twin}).${CONTENT_EXPORT};\n`;
  }
  if (!ask) return code;
  return code.replace(ASSET_LINE, (_line, variable: string, specifier: string) => {
    const { from, url = (imported: string) => imported } = ask(specifier);
    const statement = from ? `import ${variable}Url from ${JSON.stringify(from)}; ` : '';
    return `${statement}const ${variable} = () => ${url(`${variable}Url`)};`;
  });
}
