import type { Import } from '../declare/terms.js';

/**
 * For each import that the sieve has looked behind: the names there that may lead to an annotation.
 * Of any other import, every name may.
 */
export type AnnotatedImports = Readonly<Record<string, readonly string[]>>;

/** How much of a file goes the full way. With `AnnotatedImports`, that is what can reach one of them or a tag. */
export type Verdict = 'nothing' | 'everything' | AnnotatedImports;

export function keyOf({ style, specifier }: Pick<Import, 'style' | 'specifier'>): string {
  return `${style} ${specifier}`;
}

/** Among a `.d.ts` file's leads: the JavaScript that may be behind its classes, and have markers. */
export const IMPLEMENTATIONS = 'implementations';

/** Among a module's leading exports: it had to be parsed, and even what it does not export may lead. */
export const INSIDE = '<inside>';
