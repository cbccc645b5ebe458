// Which declaration a name refers to, and where it is mentioned. Terms know the first, but no places.
import type * as t from '@babel/types';
import { boundNames, eachChild, field, isWrapper, walk } from '../declare/syntax.js';
import { type Located, upwards } from '../sites/tree.js';
import type { Code } from './read.js';

export interface Binding {
  readonly name: string;
  /** The block, the function or the program in which it can be seen. */
  readonly scope: Code;
  /** A statement or a parameter. */
  readonly declaration: t.Node;
  /** A `with`, or another block of a namespace, may have the name too. */
  readonly mayBeHidden: boolean;
}

export interface Mentions {
  readonly reads: readonly Code[];
  /** The places that give it a value. */
  readonly writes: readonly Code[];
}

const FUNCTION = /^(Arrow)?Function(Expression|Declaration)$|^(Object|Class|ClassPrivate)Method$/;

const isVar = (node: t.Node): boolean => node.type === 'VariableDeclaration' && node.kind === 'var';

function varsIn(body: t.Node): t.Node[] {
  const found: t.Node[] = [];
  walk(body, (node) => {
    if (isVar(node)) found.push(node);
    return node === body || !/Expression$|^TSModuleBlock$|Function|Method$/.test(node.type);
  });
  return found;
}

function statementsOf(body: readonly (t.Node | null | undefined)[]): t.Node[] {
  return body
    .flatMap((statement) =>
      statement ? (field<t.Node>(statement, 'declaration') ?? statement) : [],
    )
    .filter((statement) => !isVar(statement) && !/^TS(Interface|TypeAlias)/.test(statement.type));
}

/** What declares a name for all that is in the node. */
function declarationsIn(node: t.Node): t.Node[] {
  switch (node.type) {
    case 'Program':
    case 'TSModuleBlock':
    case 'StaticBlock':
      return [...statementsOf(node.body), ...varsIn(node)];
    case 'BlockStatement':
      return statementsOf(node.body);
    case 'SwitchStatement':
      return statementsOf(node.cases.flatMap(({ consequent }) => consequent));
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement': {
      const first = field<t.Node>(node, 'init', 'left');
      return first?.type === 'VariableDeclaration' ? statementsOf([first]) : [];
    }
    case 'CatchClause':
      return node.param ? [node.param] : [];
    case 'ClassExpression':
      return [node];
    default: {
      if (!FUNCTION.test(node.type)) return [];
      const { params, body } = node as t.FunctionExpression;
      const own = node.type === 'FunctionExpression' ? [node] : [];
      return [...own, ...params, ...(body.type === 'BlockStatement' ? varsIn(body) : [])];
    }
  }
}

function namesOf(declaration: t.Node): string[] {
  if (declaration.type === 'ImportDeclaration') {
    return declaration.specifiers.map(({ local }) => local.name);
  }
  return boundNames(field<t.Node>(declaration, 'parameter') ?? declaration);
}

const scopes = new WeakMap<t.Node, ReadonlyMap<string, t.Node>>();

function declaredIn(node: t.Node): ReadonlyMap<string, t.Node> {
  let names = scopes.get(node);
  if (!names) {
    const pairs = declarationsIn(node).flatMap((declaration) =>
      namesOf(declaration).map((name) => [name, declaration] as const),
    );
    scopes.set(node, (names = new Map(pairs)));
  }
  return names;
}

/** What the name means where the code stands, or `undefined` for a global. */
export function bindingOf(name: string, { tree, at }: Code): Binding | undefined {
  let mayBeHidden = false;
  let from = '';
  for (const scope of upwards(at)) {
    const { node } = scope;
    // A method's decorators and its computed key cannot see its parameters.
    const declaration =
      from === 'decorators' || from === 'key' ? undefined : declaredIn(node).get(name);
    if (declaration) return { name, scope: { tree, at: scope }, declaration, mayBeHidden };
    mayBeHidden ||=
      node.type === 'WithStatement' || (node.type === 'TSModuleBlock' && !tree.source.markup);
    from = scope.key;
  }
  return undefined;
}

/** Whether an identifier is a variable, and not the name of a property, a label or a type. */
function isVariable({ parent, key }: Located): boolean {
  const outer = parent?.node as t.Node;
  if (key === 'key' || key === 'property') return field(outer, 'computed') !== undefined;
  if (outer.type === 'JSXAttribute' || /^(label|imported|exported)$/.test(key)) return false;
  return !/^TS(Type(Query|Reference|Predicate)|QualifiedName|\w+Signature|FunctionType)$/.test(
    outer.type,
  );
}

/** Whether a variable or a member is given a value there. */
export function isWritten({ parent, key }: Located): boolean {
  if (!parent) return false;
  const { node: outer } = parent;
  if (isWrapper(outer)) return isWritten(parent);
  if (key === 'left') return /^(Assignment|For)/.test(outer.type);
  if (outer.type === 'ObjectProperty') {
    return key === 'value' && parent.parent?.node.type === 'ObjectPattern';
  }
  return (
    /^(id|params?|parameter)$/.test(key) ||
    /^(ArrayPattern|RestElement|UpdateExpression|Import\w*Specifier)$/.test(outer.type)
  );
}

const mentions = new WeakMap<t.Node, Map<string, Mentions>>();

export function mentionsOf({ name, scope }: Binding): Mentions {
  const known = mentions.get(scope.at.node) ?? new Map<string, Mentions>();
  mentions.set(scope.at.node, known);
  let found = known.get(name);
  if (!found) known.set(name, (found = findMentions(name, scope)));
  return found;
}

function findMentions(name: string, { tree, at: scope }: Code): Mentions {
  const found = { reads: [] as Code[], writes: [] as Code[] };
  const pending = [scope];
  for (const at of pending) {
    eachChild(at.node, (node, key) => {
      if (tree.mayMention(name, node)) pending.push({ node, parent: at, key });
    });
    if (field(at.node, 'name') !== name || !isVariable(at)) continue;
    if (bindingOf(name, { tree, at })?.scope.at.node !== scope.node) continue;
    const isEmpty = at.parent?.node.type === 'VariableDeclarator' && !at.parent.node.init;
    if (!isEmpty) found[isWritten(at) ? 'writes' : 'reads'].push({ tree, at });
  }
  found.reads.sort((a, b) => (a.at.node.start ?? 0) - (b.at.node.start ?? 0));
  return found;
}

/** Other modules see an export. A namespace may be merged, and a component's template is read as one. */
export function isSeenElsewhere({ scope: { tree, at }, declaration }: Binding): boolean {
  // The name may stand in a template that we cannot read, or in a string.
  if (tree.source.markup?.left?.length || tree.code.includes('eval(')) return true;
  if (at.node.type !== 'Program') return at.node.type === 'TSModuleBlock';
  return at.node.body.some((statement) => field(statement, 'declaration') === declaration);
}

/** The expression with the casts and parentheses around it. */
export function outermost({ tree, at }: Code): Code {
  while (at.parent && isWrapper(at.parent.node)) at = at.parent;
  return { tree, at };
}
