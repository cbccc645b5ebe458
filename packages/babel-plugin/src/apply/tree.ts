// Carries out a plan on Babel's tree.
import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import type { CallNode } from '../declare/context.js';
import type { Addition, Plan, Prologue, Properties } from '../plan/plan.js';
import type { Located, Tree } from '../sites/tree.js';
import { addChain } from './tree-chains.js';
import { expressionOf, nodesOf, replace, type Tools } from './tree-parts.js';

/** After these, Babel's paths no longer lead to the nodes that they were made for. */
const MOVES = new Set(['prologue', 'chain', 'properties']);

/** Returns the statements that it put first. */
export function applyToTree(
  { prelude, edits }: Plan,
  tree: Tree,
  program: Babel.NodePath<t.Program>,
  tools: Tools,
): t.Statement[] {
  let hasMoved = false;
  for (const edit of edits) {
    if (edit.kind === 'add') add(tree.at<CallNode>(edit.call).node, edit, tools);
    if (edit.kind === 'prologue') {
      addPrologue(tree.at<t.ClassMethod>(edit.method).node, edit, tools);
    }
    if (edit.kind === 'chain') addChain(tree, edit, tools);
    if (edit.kind === 'properties') addProperties(tree.at(edit.node), edit, tools);
    hasMoved ||= edit.kind === 'add' ? edit.helpers.length > 0 : MOVES.has(edit.kind);
    if (edit.kind === 'hint') {
      tools.types.addComment(tree.at(edit.node).node, 'leading', edit.comment);
    }
    if (edit.kind === 'replace') put(tree.at(edit.node), edit.code, tools);
    if (edit.kind === 'remove') put(tree.at(edit.call), 'void 0', tools);
  }
  const statements = nodesOf(prelude.code, tools);
  prepend(program.node, statements, prelude.at);
  if (hasMoved) program.scope.crawl();
  else register(program, statements.length);
  return statements;
}

function add(node: CallNode, { values, helpers, list }: Addition, tools: Tools): void {
  const { types } = tools;
  const args = node.arguments as (t.Expression | t.SpreadElement)[];
  for (const { index, code } of values) args[index] = expressionOf(code, tools);
  if (helpers.length === 0) return;
  const wrapped = helpers.reduce(
    (inner, helper) =>
      types.callExpression(types.identifier(helper.name), [
        inner,
        ...helper.args.map((code) => expressionOf(code, tools)),
      ]),
    list === undefined ? types.arrayExpression(args) : (args[list] as t.Expression),
  );
  if (list === undefined) node.arguments = [types.spreadElement(wrapped)];
  else args[list] = wrapped;
}

function addPrologue(node: t.ClassMethod, { code, rest }: Prologue, tools: Tools): void {
  const { types } = tools;
  const statements = nodesOf(code, tools);
  const last = node.params.at(-1);
  if (rest && last?.type === 'RestElement') {
    const pattern = Object.assign(last.argument, { typeAnnotation: last.typeAnnotation });
    last.typeAnnotation = null;
    const declarator = types.variableDeclarator(pattern, types.identifier(rest));
    statements.push(types.variableDeclaration('var', [declarator]));
    last.argument = types.identifier(rest);
  }
  prepend(node.body, statements, 0);
}

function addProperties(at: Located, { code }: Properties, tools: Tools): void {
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
  object.properties.push(tools.types.spreadElement(node as t.Expression));
  replace(at, node, object);
}

function put(at: Located, code: string, tools: Tools): void {
  replace(at, at.node, tools.types.inheritsComments(expressionOf(code, tools), at.node));
}

/** The comments from the offset `at` on stay with the statement that was first. */
function prepend(block: t.Program | t.BlockStatement, statements: t.Statement[], at: number): void {
  const [[first], [ours]] = [block.body, statements];
  if (first?.leadingComments && ours) {
    const staying = first.leadingComments.filter(({ start = at }) => start >= at);
    const others = (comments: t.Comment[]): t.Comment[] =>
      comments.filter((one) => !staying.some(({ start }) => start === one.start));
    ours.leadingComments = others(first.leadingComments);
    first.leadingComments = staying;
    // A comment between two nodes belongs to both, and is printed with the earlier one.
    const before = block.directives.at(-1) ?? (block.type === 'Program' ? block.interpreter : null);
    if (before?.trailingComments) before.trailingComments = others(before.trailingComments);
  }
  block.body.unshift(...statements);
}

/**
 * Tells the scope that the first statements declare names which are in use: TypeScript's plugin
 * would delete an import that it takes for unused. A crawl would too, for a tenth of a build's time.
 */
function register(program: Babel.NodePath<t.Program>, count: number): void {
  for (let index = 0; index < count; index++) {
    const statement = program.get(`body.${index}`) as Babel.NodePath;
    program.scope.registerDeclaration(statement);
    for (const name of Object.keys(statement.getOuterBindingIdentifiers())) {
      program.scope.getBinding(name)?.reference(statement);
    }
  }
}
