// The files of `assetUrl`, as asset modules of webpack and Rspack. A link's own `new URL()` would give a
// server another URL than the page has, and a rule of the user's could make a `data:` URL of it.
import { isAssetLink, withAssets } from '@callerinfo/resource-compiler/generated';
import type { LoaderContext } from './context.js';

/** The code of any generated module, as the host needs it. Turbopack understands `new URL()`. */
export function withAssetModules(
  { resourcePath, _compiler }: LoaderContext,
  code: string,
  loader = '',
): string {
  if (!isAssetLink(resourcePath)) return code;
  if (!_compiler) return withAssets(code, resourcePath);
  // This form sets a module's type and passes the rules by: https://webpack.js.org/api/loaders/#inline-matchresource
  // Without a query, Next.js would take an image for a client component, and ship it even if it is unused.
  return withAssets(
    code,
    resourcePath,
    (specifier) => ({
      from: `${specifier}.webpack[asset/resource]!=!${specifier}?asset`,
    }),
    loader,
  );
}
