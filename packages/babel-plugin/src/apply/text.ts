// Carries out a plan on the text. All else stays byte for byte, and every line keeps its number.
import type * as t from '@babel/types';
import MagicString from 'magic-string';
import type { CallNode } from '../declare/context.js';
import { type Span, spanOf } from '../declare/notes.js';
import { nextToken, seek } from '../declare/syntax.js';
import type { Addition, Plan, Prologue } from '../plan/plan.js';
import { openingOf } from '../sites/position.js';
import type { Tree } from '../sites/tree.js';

const WORD = /[\p{ID_Continue}$]|\p{Surrogate}/u;

/** `text` may hold the edits for other modules in the same file. */
export function applyToText(
  { prelude, edits }: Plan,
  tree: Tree,
  text = new MagicString(tree.code),
): MagicString {
  if (prelude.code) prepend(text, tree.program, prelude.at, `${prelude.code} `);
  for (const edit of edits) {
    if (edit.kind === 'add') add(text, tree.at<CallNode>(edit.call).node, edit);
    if (edit.kind === 'prologue') addPrologue(text, tree.at<t.ClassMethod>(edit.method).node, edit);
    if (edit.kind === 'hint') text.appendLeft(edit.node.start, `/*${edit.comment}*/ `);
    if (edit.kind === 'remove') replace(text, edit.call, 'void ', '0');
  }
  return text;
}

/** The span's line breaks go between the two parts. */
function replace(text: MagicString, { start, end }: Span, first: string, last = ''): void {
  const { original } = text;
  const breaks = original.slice(start, end).match(/\r\n|[\n\r\u2028\u2029]/g) ?? [];
  const gap = (offset: number): string => (WORD.test(original[offset] ?? '') ? ' ' : '');
  text.update(start, end, gap(start - 1) + first + breaks.join('') + last + gap(end));
}

function prepend(
  text: MagicString,
  block: t.Program | t.BlockStatement,
  at: number,
  code: string,
): void {
  const directive = block.directives.at(-1);
  const isOpen = directive && text.original[(directive.end ?? 0) - 1] !== ';';
  text.appendLeft(at, isOpen ? `;${code}` : code);
}

function add(text: MagicString, node: CallNode, { values, helpers, list }: Addition): void {
  const { original: code } = text;
  const { end } = spanOf(node);
  const written = node.arguments.map(spanOf);
  for (const { index, code: value } of values) {
    const old = written[index];
    if (old) replace(text, old, value);
  }
  const added = values.filter(({ index }) => index >= written.length).map((value) => value.code);
  const names = helpers
    .map(({ name }) => `${name}(`)
    .reverse()
    .join('');
  const rests = helpers.map(({ args }) => `, ${args.join(', ')})`).join('');
  const [before, after] =
    helpers.length > 0 && list === undefined ? [`...${names}[`, `]${rests}`] : ['', ''];

  const open = openingOf(node, code);
  if (open >= end) {
    // Otherwise `new new C` would give the arguments to the inner one.
    const { start, end: calleeEnd } = spanOf(node.callee);
    if (node.callee.type === 'NewExpression') {
      text.appendLeft(start, '(').appendLeft(calleeEnd, ')');
    }
    text.appendLeft(end, `(${before}${added.join(', ')}${after})`);
    return;
  }
  // Unlike its node, what lies between two commas includes an argument's parentheses.
  const commas = written.map((argument) => seek(code, argument.end, ',', end - 1));
  if (list !== undefined && list >= written.length) {
    added[list - written.length] = `${names}${added[list - written.length]}${rests}`;
  } else if (list !== undefined) {
    text.appendLeft(nextToken(code, (commas[list - 1] ?? open) + 1), names);
    text.appendLeft(commas[list] ?? end - 1, rests);
  }
  const comma = added.length > 0 && commas.at(-1) === end - 1 ? ', ' : '';
  text.prependLeft(open + 1, before).appendLeft(end - 1, comma + added.join(', ') + after);
}

function addPrologue(
  text: MagicString,
  { params, body }: t.ClassMethod,
  { code, rest }: Prologue,
): void {
  const last = params.at(-1);
  const { start } = spanOf(body);
  if (!rest || last?.type !== 'RestElement') {
    return prepend(text, body, body.directives.at(-1)?.end ?? start + 1, ` ${code}`);
  }
  // The pattern stays on its lines, and the body begins before it.
  const close = seek(text.original, spanOf(last).end, ')');
  text.appendLeft(spanOf(last.argument).start, `${rest}) { ${code} var `);
  text.update(close, close + 1, ` = ${rest};`).update(start, start + 1, ' ');
}
