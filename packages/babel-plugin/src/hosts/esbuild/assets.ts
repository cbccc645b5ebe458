// The files of `assetUrl` go through esbuild's `file` loader, whatever the user's loaders say.
import { withAssets } from '@callerinfo/resource-compiler/generated';
import { messages } from '../messages.js';
import type { BuildOptions } from './resolution.js';

export interface OutputOptions extends BuildOptions {
  format?: string;
  publicPath?: string;
}

export const ASSET_PREFIX = 'callerinfo-asset:';

/** Without a `publicPath`, the loader gives a path from the output file, whose own URL each format has in its way. */
export function withFileLoader(code: string, link: string, options: OutputOptions): string {
  const { platform = 'browser', publicPath } = options;
  const { format = platform === 'neutral' ? 'esm' : 'script' } = options;
  const withUrls = (url: (imported: string) => string): string =>
    withAssets(code, link, (specifier) => ({ from: ASSET_PREFIX + specifier, url }));
  if (publicPath) return withUrls((imported) => imported);
  if (format === 'esm') return withUrls((imported) => `new URL(${imported}, import.meta.url).href`);
  if (platform === 'node') {
    return withUrls((imported) => `require("node:url").pathToFileURL(__dirname + "/" + ${imported}).href`);
  }
  // A page knows its current script only while that first runs.
  return `${withUrls((imported) => `new URL(${imported}, scriptUrl()).href`)}
const script = typeof document === "undefined" ? self.location.href : document.currentScript?.src;
function scriptUrl() { if (script) return script; throw new Error(${JSON.stringify(messages.noAssetBase())}); }`;
}
