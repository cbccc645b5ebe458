import { isWithin, type Span } from '../declare/notes.js';
import { type Edit, placeOf, type Plan } from './plan.js';
import type { Tree } from '../sites/tree.js';
import { MENTIONS_TAG } from '../declare/terms.js';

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

/** The plan for these declarations and edits, with what the markup around them then needs. */
export function planOf(tree: Tree, code: string, edits: readonly Edit[]): Plan {
  const { markup } = tree.source;
  if (!markup) return { prelude: { at: preludeOffset(tree), code }, edits };
  const { prelude, unquoted = [], shorthands = [] } = markup;
  const hoisted = (code && markup.hoisted) || [];
  const moved = hoisted.map(({ start, end }) => ` ${tree.code.slice(start, end)};`).join('');
  const isEdited = (span: Span): boolean => edits.some((edit) => isWithin(placeOf(edit), [span]));
  return {
    prelude: { at: prelude.at, code: code && prelude.before + code + moved + prelude.after },
    edits: [
      ...edits,
      ...hoisted.map((node): Edit => ({ kind: 'replace', node, code: ';' })),
      ...unquoted
        .filter(isEdited)
        .map((node): Edit => ({ kind: 'wrap', node, before: '"', after: '"' })),
      ...shorthands
        .filter(isEdited)
        .map((node): Edit => ({ kind: 'wrap', node, before: `${node.name}=`, after: '' })),
    ],
  };
}
