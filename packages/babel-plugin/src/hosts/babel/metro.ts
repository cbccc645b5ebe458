import type { Compiled } from '@callerinfo/core';
import { walk } from '@callerinfo/core/syntax';
import { isAssetLink } from '@callerinfo/resource-compiler/generated';
import { messages } from '../messages.js';

export function refuseAssets({ tree }: Compiled): void {
  if (isAssetLink(tree.source.file)) throw new Error(messages.noAssets('Metro'));
}

/**
 * Gives the functions that we add a `loc`, since Metro throws on a function without one. For other
 * hosts they have none, because coverage tools count every function that has. See `getFunctionMapVisitor` in
 * https://github.com/facebook/metro/blob/06cefa757e8dd3fc143cb96842d231c60aad3d6e/packages/metro-source-map/src/generateFunctionMap.js
 */
export function addFunctionLocations({ tree, plan }: Compiled): void {
  const { loc } = tree.program;
  if (!loc || !plan) return;
  walk(tree.program, (node) => {
    if (node.type.includes('Function')) node.loc ??= { ...loc, end: loc.start };
  });
}
