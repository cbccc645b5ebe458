// Carries out a plan on the text. All else stays byte for byte, and every line keeps its number.
import type * as t from '@babel/types';
import MagicString from 'magic-string';
import type { CallNode } from '../declare/context.js';
import { type Span, spanOf } from '../declare/notes.js';
import { field, nextToken, seek } from '../declare/syntax.js';
import type { Addition, Plan, Properties, Surround, Wrap } from '../plan/plan.js';
import { openingOf } from '../sites/position.js';
import type { Located, Tree } from '../sites/tree.js';

/** `text` may hold the edits for other modules in the same file. */
export function applyToText(
  { prelude, edits }: Plan,
  tree: Tree,
  text = new MagicString(tree.code),
): MagicString {
  if (prelude.code) prepend(text, tree.program, prelude.at, `${prelude.code} `);
  for (const edit of edits) {
    if (edit.kind === 'add') add(text, tree.at<CallNode>(edit.call).node, edit);
    if (edit.kind === 'surround') surround(text, tree.statementAt(edit.block).node, edit);
    if (edit.kind === 'comment') addComment(text, tree.at(edit.node), edit.comment);
    if (edit.kind === 'wrap') wrap(text, tree, edit);
    if (edit.kind === 'properties') addProperties(text, tree.at(edit.node).node, edit);
    if (edit.kind === 'replace') replace(text, edit.node, edit.code);
    if (edit.kind === 'remove') {
      replace(text, edit.call, edit.code.slice(0, -1), edit.code.slice(-1));
    }
  }
  return text;
}

const WORD = /[\p{ID_Continue}$]|\p{Surrogate}/u;

/**
 * Gives a space if a name that is inserted next to this offset would merge with the character
 * there.
 */
function gapAt(code: string, offset: number): string {
  return WORD.test(code[offset] ?? '') ? ' ' : '';
}

/**
 * Replaces a span with `first` and `last`. The span's line breaks are kept between the two, so no
 * line moves.
 */
function replace(text: MagicString, { start, end }: Span, first: string, last = ''): void {
  const { original: code } = text;
  const breaks = code.slice(start, end).match(/\r\n|[\n\r\u2028\u2029]/g) ?? [];
  text.update(
    start,
    end,
    gapAt(code, start - 1) + first + breaks.join('') + last + gapAt(code, end),
  );
}

function wrap(
  text: MagicString,
  tree: Tree,
  { node, before, between, after, isShorthand }: Wrap,
): void {
  const { original: code } = text;
  const { start, end } = node;
  const key = isShorthand ? `${code.slice(start, end)}: ` : '';
  text.prependRight(start, gapAt(code, start - 1) + key + before).appendLeft(end, after);
  if (!between) return;
  let link = nextToken(code, tree.at<t.MemberExpression>(node).node.object.end ?? 0);
  while (code[link] === ')') link = nextToken(code, link + 1);
  text.appendRight(link, between);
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

function add(text: MagicString, node: CallNode, { values, helpers, list, last }: Addition): void {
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
  const isSpread = helpers.length > 0 && list === undefined;
  const [before, after] = isSpread
    ? [`...${names}[`, `]${rests}${last ? `, ${last}` : ''}`]
    : ['', ''];
  if (last && !isSpread) added.push(last);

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

function addProperties(text: MagicString, node: t.Node, { code }: Properties): void {
  const { start, end } = spanOf(node);
  const entries = code.slice(1, -2);
  if (node.type === 'JSXOpeningElement') {
    const last = field<t.Node>(node, 'typeArguments', 'typeParameters') ?? node.name;
    text.appendLeft(spanOf(last).end, ` ${code}`);
  } else if (node.type === 'ObjectExpression') {
    text.prependLeft(start + 1, `${entries},`);
  } else {
    text.prependRight(start, `{${entries}, ...(`).appendLeft(end, ') }');
  }
}

function surround(text: MagicString, block: t.Node, { before, after }: Surround): void {
  const { start, end } = spanOf(block);
  if (block.type !== 'BlockStatement') {
    const gap = text.original[end - 1] === ';' || after.startsWith('}') ? ' ' : '; ';
    text
      .prependRight(start, `${gapAt(text.original, start - 1)}${before} `)
      .appendLeft(end, gap + after);
    return;
  }
  prepend(text, block, block.directives.at(-1)?.end ?? start + 1, ` ${before}`);
  text.appendLeft(end - 1, after);
}

/** Before `{ at = caller() }`, the comment would be the property's and not the default's. */
function addComment(text: MagicString, { node, parent }: Located, comment: string): void {
  const property = parent?.node.type === 'ObjectProperty' ? parent.node : undefined;
  const key = property?.shorthand ? `${(property.key as t.Identifier).name}: ` : '';
  text.appendLeft(node.start ?? 0, `${key}/*${comment}*/ `);
}
