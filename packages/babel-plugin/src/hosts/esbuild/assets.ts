// The files of `assetUrl` go through esbuild's `file` loader, whatever the user's loaders say.
import {
  HOST_LINK_PATH,
  isAssetLink,
  GENERATED_PATH,
  withAssets,
} from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { messages } from '../messages.js';
import { adviceOnLink } from '../shared/bundled-library.js';
import type { Build } from './types.js';

const ASSET_PREFIX = 'callerinfo-asset:';

/** Without a `publicPath`, the loader gives a path from the output file, whose own URL each format has in its way. */
function withFileLoader(code: string, link: string, options: Build['initialOptions']): string {
  const { platform = 'browser', publicPath } = options;
  const { format = platform === 'neutral' ? 'esm' : 'script' } = options;
  const withUrls = (url: (imported: string) => string): string =>
    withAssets(code, link, (specifier) => ({ from: ASSET_PREFIX + specifier, url }));
  if (publicPath || link.endsWith('.cjs')) return withUrls((imported) => imported);
  if (format === 'esm') return withUrls((imported) => `new URL(${imported}, import.meta.url).href`);
  if (platform === 'node') {
    return withUrls(
      (imported) => `require("node:url").pathToFileURL(__dirname + "/" + ${imported}).href`,
    );
  }
  // A page knows its current script only while that first runs.
  return `${withUrls((imported) => `new URL(${imported}, scriptUrl()).href`)}
const script = typeof document === "undefined" ? self.location.href : document.currentScript?.src;
function scriptUrl() { if (script) return script; throw new Error(${JSON.stringify(messages.noAssetBase())}); }`;
}

export function addAssets(build: Build): void {
  build.onLoad({ filter: HOST_LINK_PATH, namespace: 'file' }, ({ path: link }) => {
    const { initialOptions: options } = build;
    const code = fs.readFileSync(link, 'utf8');
    const advice = adviceOnLink(link, options.absWorkingDir ?? process.cwd());
    return {
      contents: isAssetLink(link) ? withFileLoader(code, link, options) : code,
      loader: 'js',
      warnings: advice.map((text) => ({ text })),
    };
  });
  build.onResolve({ filter: new RegExp(`^${ASSET_PREFIX}`) }, (request) => ({
    path: path.resolve(request.resolveDir, request.path.slice(ASSET_PREFIX.length)),
    pluginData: ASSET_PREFIX,
    sideEffects: false,
  }));
  build.onLoad({ filter: GENERATED_PATH, namespace: 'file' }, ({ path: file, pluginData }) =>
    pluginData === ASSET_PREFIX ? { contents: fs.readFileSync(file), loader: 'file' } : undefined,
  );
}
