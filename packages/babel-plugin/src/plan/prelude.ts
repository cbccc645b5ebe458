import type { Plan } from './plan.js';
import type { Tree } from '../sites/tree.js';
import { MENTIONS_TAG } from '../declare/types/jsdoc.js';

/** Comments that other tools look for at the top of a file. */
const PRAGMA = /^[!/]|@(jsx|flow|ts-nocheck|license|preserve|refresh|\w+-environment)/;
const SPACE = /\s*/y;

/** Where our declarations go: after directives and pragmas, but never between a tag and its function. */
function preludeOffset({ code, source, program }: Tree): number {
  let offset = (program.directives.at(-1) ?? program.interpreter)?.end ?? 0;
  const first = program.body[0]?.start ?? 0;
  for (const { start = 0, end = 0, value } of source.ast.comments ?? []) {
    if (start < offset) continue;
    if (end > first || MENTIONS_TAG.test(value)) break;
    if (PRAGMA.test(value)) offset = end;
  }
  SPACE.lastIndex = offset;
  return SPACE.test(code) ? SPACE.lastIndex : offset;
}

export function preludeOf(tree: Tree, code: string): Plan['prelude'] {
  const place = tree.source.markup?.prelude;
  if (!place) return { at: preludeOffset(tree), code };
  return { at: place.at, code: code && place.before + code + place.after };
}
