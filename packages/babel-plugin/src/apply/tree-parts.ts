import type * as Babel from '@babel/core';
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { eachChild, type Located, walk } from '@callerinfo/core/syntax';

/** These come from the copy of Babel that is running the plugin. */
export type Tools = Pick<typeof Babel, 'types' | 'version'>;

/** Nodes without a place in the source, as Babel's builders make them. */
export function nodesOf(code: string, { version }: Tools): t.Statement[] {
  const createImportExpressions = !version.startsWith('7.');
  const { program } = parse(code, {
    sourceType: 'module',
    attachComment: code.includes('/*'),
    createImportExpressions,
    plugins: ['jsx'],
  });
  walk(program, (node) => {
    node.start = node.end = 0;
    node.loc = node.trailingComments = null;
    node.leadingComments &&= node.leadingComments.map(({ value }) => ({
      type: 'CommentBlock',
      value,
    }));
  });
  return program.body;
}

export function expressionOf(code: string, tools: Tools): t.Expression {
  // A shortcut past the parser: nearly every expression is a name or a call without arguments.
  const [, comment, name, call] =
    /^(?:\/\*([^*]*)\*\/ )?(?!this$)([a-z_]\w*)(\(\))?$/i.exec(code) ?? [];
  const { addComment, identifier, callExpression } = tools.types;
  if (name) {
    const node = call ? callExpression(identifier(name), []) : identifier(name);
    return comment ? addComment(node, 'leading', comment) : node;
  }
  // The code is parsed inside an array. Alone, a string would be a directive, and a spread would be
  // an error.
  const [statement] = nodesOf(`[${code}]`, tools) as [t.ExpressionStatement];
  return (statement.expression as t.ArrayExpression).elements[0] as t.Expression;
}

/**
 * A placeholder for the user's code in generated code. It is replaced once the generated code is
 * parsed.
 */
export const HOLE = '$callerinfo';

/** Returns the first node that `find` accepts, with its ancestors, for `replace`. */
export function placeIn(top: t.Node, find: (node: t.Node) => boolean): Located {
  const pending: Located[] = [{ node: top, parent: undefined, key: '' }];
  for (const parent of pending) {
    if (find(parent.node)) return parent;
    eachChild(parent.node, (node, key) => pending.push({ node, parent, key }));
  }
  throw new Error('An edit has no place for the code that it goes around.');
}

/** Puts `replacements` in place of `current`, the node that is now at the given location. */
export function replace(
  { parent, key }: Located,
  current: t.Node,
  ...replacements: t.Node[]
): void {
  const holder = parent?.node as unknown as Record<string, t.Node | t.Node[]>;
  const list = holder[key];
  if (Array.isArray(list)) list.splice(list.indexOf(current), 1, ...replacements);
  else [holder[key]] = replacements as [t.Node];
}
