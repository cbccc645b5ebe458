import { isChunk, withAssets } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** An inlined asset would be a `data:` URL, which a content security policy may block. */
export const AS_ASSET = '?url&no-inline';

/** The code of a link to assets, with an import of Vite's for each. */
export function withViteAssets(code: string, id: string): string {
  return withAssets(code, id, (specifier) => ({ from: specifier + AS_ASSET }));
}

/** In Vitest, whatever its environment, `file:` URLs are of most use. */
export function withFileUrls(code: string, id: string): string {
  if (id.endsWith('.cjs')) return code;
  return withAssets(code, id, (specifier) => ({
    url: () => JSON.stringify(pathToFileURL(path.resolve(path.dirname(id), specifier)).href),
  }));
}

/** SvelteKit's dev server serves only the folders that it lists. The rest of ours may be for the server alone. */
export function allowAsset(id: string, allowed: string[] | undefined): void {
  const file = id.endsWith(AS_ASSET) && id.slice(0, -AS_ASSET.length);
  if (file && isChunk(file) && !allowed?.includes(file)) allowed?.push(file);
}
