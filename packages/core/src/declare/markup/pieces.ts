// Parses the code that is scattered over a file of markup. Its stretches are joined by code of our
// own, which says how they relate, and then every node is given its place in the file again.
import type * as t from '@babel/types';
import type { Span } from '../notes.js';
import { parseSource } from '../parse.js';
import { isName, walk } from '../syntax.js';

/**
 * Either code that we generate, or a span of the file. A span with a `text` is parsed as that text.
 */
export type Piece = string | (Span & { readonly text?: string });

type Position = t.SourceLocation['start'];

/** The index of the last of the sorted `starts` that is not past `offset`. */
function indexAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function positionsIn(code: string): (offset: number) => Position {
  const breaks = [...code.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
  const starts = [0, ...breaks.map(({ index, 0: text }) => index + text.length)];
  return (index) => {
    const line = indexAt(starts, index);
    return { line: line + 1, column: index - (starts[line] ?? 0), index };
  };
}

/** What starts in code of our own has no place, like a node that a Babel plugin made. */
export function parsePieces(code: string, lang: string, pieces: readonly Piece[]): t.File {
  const starts: number[] = [];
  let joined = '';
  for (const piece of pieces) {
    starts.push(joined.length);
    joined +=
      typeof piece === 'string' ? piece : (piece.text ?? code.slice(piece.start, piece.end));
  }
  const offsetOf = (offset: number, side: keyof Span): number | null => {
    const index = indexAt(starts, side === 'end' ? offset - 1 : offset);
    const piece = pieces[index];
    if (typeof piece !== 'object') return null;
    return piece.text === undefined ? piece.start + offset - (starts[index] ?? 0) : piece[side];
  };
  const positionAt = positionsIn(code);
  const place = (node: t.Node | t.Comment): void => {
    const [start, end] = [offsetOf(node.start ?? 0, 'start'), offsetOf(node.end ?? 0, 'end')];
    const loc = start === null ? null : { start: positionAt(start), end: positionAt(end ?? start) };
    Object.assign(node, { start, end, loc });
  };

  try {
    const { ast } = parseSource(`pieces.${lang}`, joined);
    walk(ast.program, place);
    ast.comments?.forEach(place);
    return ast;
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    const offset = offsetOf(pos, 'start') ?? offsetOf(pos, 'end');
    const where = offset === null ? '' : ` in line ${positionAt(offset).line}`;
    throw new SyntaxError(message.replace(/\.? \(\d+:\d+\)$/, '') + where, { cause: error });
  }
}

/** An expression whose value is handed to the framework. */
export const used = (...pieces: Piece[]): Piece[] => ['$use((', ...pieces, '\n));'];

/** A call that the framework takes apart, and makes in its own way. */
export const rendered = (...pieces: Piece[]): Piece[] => ['$render(', ...pieces, '\n);'];

export function isRendered(parent: t.Node | undefined): boolean {
  return (
    parent?.type === 'CallExpression' && parent.start === null && isName(parent.callee, '$render')
  );
}

/** A variable that the framework may set to anything. */
export const written = (...pieces: Piece[]): Piece[] => ['(', ...pieces, '\n) = $value;'];

/** Code in which the framework binds these parameters. */
export function scoped(params: readonly Piece[][], body: readonly Piece[]): Piece[] {
  return ['((', ...params.flatMap((param) => [...param, ',']), ') => {', ...body, '});'];
}

/** `body` for each item of a list. Unlike in JavaScript, the list does not see the item's name. */
export function looped(item: Piece[], list: Piece[], body: Piece[]): Piece[] {
  return ['{ const $list = (', ...list, '\n); for (const ', ...item, ' of $list)', ...body, '}'];
}

/** The one comment in markup that speaks to us. */
export function comment(text: string, { start, end }: Span): Piece[] {
  const isOurs = /^\s*callerinfo-ignore(\s|:|$)/.test(text);
  return isOurs ? [{ start, end, text: '/* callerinfo-ignore */' }] : [];
}
