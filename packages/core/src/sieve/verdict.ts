import type { Import } from '../declare/terms.js';

/**
 * For each import that the sieve has followed, by `keyOf`: the names that may lead to an
 * annotation. If an import is not listed, any of its names may.
 */
export type AnnotatedImports = Readonly<Record<string, readonly string[]>>;

/**
 * How much of a file the engine has to analyse. With `AnnotatedImports`, it analyses only the code
 * that can reach one of those imports or a tag.
 */
export type Verdict = 'nothing' | 'everything' | AnnotatedImports;

export function keyOf({ style, specifier }: Pick<Import, 'style' | 'specifier'>): string {
  return `${style} ${specifier}`;
}

/**
 * A key in the `AnnotatedImports` of a `.d.ts` file. It stands for the JavaScript that implements
 * the file's classes, which may have markers.
 */
export const IMPLEMENTATIONS = 'implementations';

/**
 * A pseudo-name among a module's annotated exports. It says that the module had to be parsed, so
 * even code that it does not export may lead to an annotation.
 */
export const INSIDE = '<inside>';
