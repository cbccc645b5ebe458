// What gives a module its URL as it runs. webpack and Rspack put the absolute path of the source in
// place of `import.meta.url`, and a mock in place of `__filename` unless they build for Node:
// https://webpack.js.org/configuration/node/#node__filename
import type { Loading } from '@callerinfo/core';

type Location = Loading['location'];

export const NOWHERE: Location = { esm: 'none', cjs: 'none' };

/** In a bundle that is an ES module, a strict one has no `__filename`. */
export const IN_NODE: Location = { esm: 'import.meta.filename' };

export interface LocationOptions {
  readonly node?: false | { readonly __filename?: unknown };
  readonly output?: { readonly module?: boolean };
}

export function locationIn({ node, output }: LocationOptions): Location {
  const setting = node && node.__filename;
  if (setting && setting !== 'eval-only' && setting !== 'node-module') return NOWHERE;
  return output?.module ? IN_NODE : { esm: '__filename' };
}

/** Turbopack works `import.meta.url` out as it runs, but only in Node. Elsewhere that is a mock too. */
export function locationInTurbopack(isForNode: boolean): Location {
  return isForNode ? { cjs: 'none' } : NOWHERE;
}
