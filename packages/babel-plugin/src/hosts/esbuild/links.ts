// esbuild lists a folder once in a build, and so cannot find a link that a later file made us write.
import { LINK_SPECIFIER, resolveLink } from '@callerinfo/resource-compiler/generated';
import { resolutionOf } from './resolution.js';
import type { Build } from './types.js';

const ASKING = 'callerinfo';

export function addLinks(build: Build): void {
  build.onResolve({ filter: LINK_SPECIFIER }, async ({ path, resolveDir, kind, pluginData }) => {
    if (pluginData === ASKING) return undefined;
    // esbuild's own answer comes first, since the user may have made the folder external.
    const own = await build.resolve(path, { resolveDir, kind, pluginData: ASKING });
    if (own.errors.length === 0) return own;
    const [lookup] = resolutionOf(build.initialOptions, resolveDir).lookups ?? [];
    const file = resolveLink(path, resolveDir, lookup?.conditions ?? []);
    return file ? { path: file, sideEffects: false } : undefined;
  });
}
