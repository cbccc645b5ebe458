import type { Compiled } from '@callerinfo/core';
import { walk } from '@callerinfo/core/syntax';

/**
 * Metro fails on a function that has no place in the source. For other hosts ours have none,
 * because coverage tools count every function that does.
 */
export function placeFunctions({ tree, plan }: Compiled): void {
  const { loc } = tree.program;
  if (!loc || !plan) return;
  walk(tree.program, (node) => {
    if (node.type.includes('Function')) node.loc ??= { ...loc, end: loc.start };
  });
}
