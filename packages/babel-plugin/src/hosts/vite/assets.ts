import { withAssets } from '@callerinfo/resource-compiler/generated';

/** An inlined asset would be a `data:` URL, which a content security policy may block. */
export const AS_ASSET = '?url&no-inline';

/** The code of a link to assets, with an import of Vite's for each. */
export function withViteAssets(code: string, id: string): string {
  return withAssets(code, id, (specifier) => ({ from: specifier + AS_ASSET, isEsModule: true }));
}
