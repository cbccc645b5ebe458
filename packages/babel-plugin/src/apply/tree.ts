// Carries out a plan on Babel's tree.
import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import {
  type Addition,
  type CallNode,
  isMember,
  isName,
  type Located,
  type Plan,
  type Properties,
  type Surround,
  type Tree,
  type Wrap,
} from '@callerinfo/core/syntax';
import { expressionOf, HOLE, nodesOf, placeIn, replace, type Tools } from './tree-parts.js';

/** After these kinds of edit, Babel's paths no longer lead to the nodes that they were made for. */
const MOVES = new Set(['surround', 'wrap', 'properties', 'remove']);

/** For each node that has been wrapped, the wrapper that is now in its place. */
type Wrappers = Map<t.Node, t.Node>;

export function applyToTree(
  { prelude, edits }: Plan,
  tree: Tree,
  program: Babel.NodePath<t.Program>,
  tools: Tools,
): void {
  let hasMoved = false;
  const wrappers: Wrappers = new Map();
  for (const edit of edits) {
    if (edit.kind === 'add') add(tree.at<CallNode>(edit.call).node, edit, tools);
    if (edit.kind === 'surround') surround(tree.statementAt(edit.block), edit, tools);
    if (edit.kind === 'wrap') wrap(tree.expressionAt(edit.node), edit, wrappers, tools);
    if (edit.kind === 'properties') addProperties(tree.at(edit.node), edit, wrappers, tools);
    hasMoved ||= edit.kind === 'add' ? edit.helpers.length > 0 : MOVES.has(edit.kind);
    if (edit.kind === 'comment') {
      tools.types.addComment(tree.at(edit.node).node, 'leading', edit.comment);
    }
    if (edit.kind === 'replace') put(tree.at(edit.node), edit.code, tools);
    if (edit.kind === 'remove') put(tree.at(edit.call), edit.code, tools);
  }
  const statements = nodesOf(prelude.code, tools);
  prepend(program.node, statements, prelude.at);
  if (hasMoved) program.scope.crawl();
  else register(program, statements.length);
}

function add(node: CallNode, { values, helpers, list, last }: Addition, tools: Tools): void {
  const { types } = tools;
  const args = node.arguments as (t.Expression | t.SpreadElement)[];
  for (const { index, code } of values) args[index] = expressionOf(code, tools);
  if (helpers.length > 0) {
    const wrapped = helpers.reduce(
      (inner, { name, args: more }) => {
        const call = expressionOf(`${name}(${more.join(', ')})`, tools) as t.CallExpression;
        call.arguments.unshift(inner);
        return call;
      },
      list === undefined ? types.arrayExpression(args) : (args[list] as t.Expression),
    );
    if (list === undefined) node.arguments = [types.spreadElement(wrapped)];
    else args[list] = wrapped;
  }
  if (last) node.arguments.push(expressionOf(last, tools));
}

function wrap(
  at: Located,
  { before, between, after, isShorthand }: Wrap,
  wrappers: Wrappers,
  tools: Tools,
): void {
  const node = wrappers.get(at.node) ?? at.node;
  const code = `${before}${between ? `${HOLE}${between}.${HOLE}` : HOLE}${after}`;
  const wrapper = node.type.endsWith('Pattern')
    ? (expressionOf(`${code} = 0`, tools) as t.AssignmentExpression).left
    : expressionOf(code, tools);
  // The edit adds only parentheses, which a tree does not need.
  if (isName(wrapper, HOLE)) return;
  const member = between && isMember(node) ? node : undefined;
  if (member) {
    const link = placeIn(wrapper, (inner) => isMember(inner) && isName(inner.property, HOLE));
    const { type, property, computed, optional } = member;
    Object.assign(link.node, { property, computed }, optional && { type, optional });
  }
  const hole = placeIn(wrapper, (inner) => isName(inner, HOLE));
  replace(hole, hole.node, member?.object ?? node);
  // As when the text is edited, the node's comments go before all that we add. They may mark the
  // call as pure.
  const comments = [...(node.leadingComments ?? []), ...(wrapper.leadingComments ?? [])];
  wrapper.leadingComments = comments.length > 0 ? comments : null;
  node.leadingComments = null;
  replace(at, node, wrapper);
  if (isShorthand) Object.assign(at.parent?.node ?? {}, { shorthand: false, extra: undefined });
  wrappers.set(at.node, wrapper);
}

function surround(at: Located, { before, after }: Surround, tools: Tools): void {
  const { node } = at;
  const outer = tools.types.blockStatement(nodesOf(`${before}\n${HOLE};${after}`, tools));
  const hole = placeIn(
    outer,
    (inner) => inner.type === 'ExpressionStatement' && isName(inner.expression, HOLE),
  );
  replace(hole, hole.node, ...(node.type === 'BlockStatement' ? node.body : [node]));
  if (node.type === 'BlockStatement') node.body = outer.body;
  else replace(at, node, ...outer.body);
}

function addProperties(at: Located, { code }: Properties, wrappers: Wrappers, tools: Tools): void {
  const { node } = at;
  if (node.type === 'JSXOpeningElement') {
    const { openingElement } = expressionOf(`<a ${code} />`, tools) as t.JSXElement;
    node.attributes.unshift(...openingElement.attributes);
    return;
  }
  const object = expressionOf(code, tools) as t.ObjectExpression;
  if (node.type === 'ObjectExpression') {
    node.properties.unshift(...object.properties);
    return;
  }
  const current = wrappers.get(node) ?? node;
  object.properties.push(tools.types.spreadElement(current as t.Expression));
  replace(at, current, object);
}

function put(at: Located, code: string, tools: Tools): void {
  replace(at, at.node, tools.types.inheritsComments(expressionOf(code, tools), at.node));
}

/** The comments from the offset `at` on stay with the statement that was first. */
function prepend(block: t.Program, statements: t.Statement[], at: number): void {
  const [[first], [ours]] = [block.body, statements];
  if (first?.leadingComments && ours) {
    const staying = first.leadingComments.filter(({ start = at }) => start >= at);
    const others = (comments: t.Comment[]): t.Comment[] =>
      comments.filter((comment) => !staying.some(({ start }) => start === comment.start));
    ours.leadingComments = [...others(first.leadingComments), ...(ours.leadingComments ?? [])];
    first.leadingComments = staying;
    // A comment between two nodes belongs to both, and is printed with the earlier one.
    const before = block.directives.at(-1) ?? block.interpreter;
    if (before?.trailingComments) before.trailingComments = others(before.trailingComments);
  }
  block.body = statements.concat(block.body);
}

/**
 * Tells the scope that the first statements declare names which are in use: TypeScript's plugin
 * would delete an import that it takes for unused. `scope.crawl()` would also do this, but costs a
 * tenth of a build's time.
 */
function register(program: Babel.NodePath<t.Program>, count: number): void {
  for (const statement of program.get('body').slice(0, count)) {
    program.scope.registerDeclaration(statement);
    for (const name of Object.keys(statement.getOuterBindingIdentifiers())) {
      program.scope.getBinding(name)?.reference(statement);
    }
  }
}
