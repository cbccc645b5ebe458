import type * as t from '@babel/types';
import type { Compiled } from '../../engine.js';

/**
 * Metro fails on a function that has no place in the source. For other hosts ours have none,
 * because coverage tools count every function that does.
 */
export function placeFunctions({ tree }: Compiled, added: readonly t.Statement[]): void {
  const { loc } = tree.program;
  for (const statement of added) {
    if (loc && statement.type === 'FunctionDeclaration') statement.loc = { ...loc, end: loc.start };
  }
}
