// Carries out a plan on Babel's tree.
import type * as Babel from '@babel/core';
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import type { CallNode } from '../declare/context.js';
import { walk } from '../declare/syntax.js';
import type { Addition, Plan, Prologue } from '../plan/plan.js';
import type { Located, Tree } from '../sites/tree.js';

/** From the Babel that is running. */
export type Tools = Pick<typeof Babel, 'types' | 'version'>;

/** Nodes without a place in the source, as Babel's builders make them. */
function nodesOf(code: string, { version }: Tools): t.Statement[] {
  const createImportExpressions = !version.startsWith('7.');
  const { program } = parse(code, {
    sourceType: 'module',
    attachComment: false,
    createImportExpressions,
  });
  walk(program, (node) => {
    node.start = node.end = 0;
    node.loc = null;
  });
  return program.body;
}

function expressionOf(code: string, tools: Tools): t.Expression {
  // Nearly all are of this form.
  if (/^\w+\(\)$/.test(code)) {
    return tools.types.callExpression(tools.types.identifier(code.slice(0, -2)), []);
  }
  // Alone, a string would be a directive.
  const [statement] = nodesOf(`x = ${code}`, tools) as [t.ExpressionStatement];
  return (statement.expression as t.AssignmentExpression).right;
}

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
    hasMoved ||= edit.kind === 'prologue' || (edit.kind === 'add' && edit.helpers.length > 0);
    if (edit.kind === 'hint') {
      tools.types.addComment(tree.at(edit.node).node, 'leading', edit.comment);
    }
    if (edit.kind === 'remove') remove(tree.at(edit.call), tools);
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

function remove({ node, parent, key }: Located, tools: Tools): void {
  const holder = parent?.node as unknown as Record<string, t.Node | t.Node[]>;
  const current = holder[key];
  const replacement = tools.types.inheritsComments(expressionOf('void 0', tools), node);
  if (Array.isArray(current)) current[current.indexOf(node)] = replacement;
  else holder[key] = replacement;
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
