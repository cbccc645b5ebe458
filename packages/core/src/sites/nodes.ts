// The parts of a call, a tagged template and an element, under the same names.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { keyOf, unwrap } from '../declare/syntax.js';

/** What properties can be added to. */
export type Holder = t.ObjectExpression | t.JSXOpeningElement;

export function calleeOf(node: SiteNode): t.Node {
  if (node.type === 'JSXOpeningElement') return node.name;
  return node.type === 'TaggedTemplateExpression' ? node.tag : node.callee;
}

/** An element is its own one argument. */
export function argumentsOf(node: SiteNode): readonly t.Node[] {
  if (node.type === 'JSXOpeningElement') return [node];
  if (node.type !== 'TaggedTemplateExpression') return node.arguments;
  return [node.quasi, ...node.quasi.expressions];
}

/** The arguments whose places are known. For `.apply`, they are those of its array. */
export function knownArguments(
  node: SiteNode,
  isApply: boolean,
): { readonly known: readonly (t.Node | null)[]; readonly isAll: boolean } {
  const all = argumentsOf(node);
  const list = isApply ? all[1] : undefined;
  const written = !isApply ? all : list?.type === 'ArrayExpression' ? list.elements : [];
  const spreadAt = written.findIndex((argument) => argument?.type === 'SpreadElement');
  if (spreadAt >= 0) return { known: written.slice(0, spreadAt), isAll: false };
  return { known: written, isAll: !list || list.type === 'ArrayExpression' };
}

export function holderIn(argument: t.Node | null | undefined): Holder | undefined {
  const node = argument && unwrap(argument);
  return node?.type === 'ObjectExpression' || node?.type === 'JSXOpeningElement' ? node : undefined;
}

/** What is written last for a key. It is final unless a spread or a computed key follows. */
export function propertyIn(
  holder: Holder,
  key: string,
): { readonly value: t.Node; readonly isFinal: boolean } | undefined {
  let isFinal = true;
  for (const entry of entriesOf(holder).toReversed()) {
    const name = nameOf(entry);
    if (name === key) return { value: valueOf(entry), isFinal };
    isFinal &&= name !== undefined;
  }
  return undefined;
}

/** Whether nothing that is written can give the key a value. */
export function isAbsent(holder: Holder, key: string): boolean {
  return entriesOf(holder).every((entry) => (nameOf(entry) ?? key) !== key);
}

/** All its keys, unless there is a spread or a computed one. */
export function namesIn(holder: Holder): string[] | undefined {
  const names = entriesOf(holder).map(nameOf);
  return names.every((name) => name !== undefined) ? names : undefined;
}

function entriesOf(holder: Holder): readonly t.Node[] {
  return holder.type === 'ObjectExpression' ? holder.properties : holder.attributes;
}

function nameOf(entry: t.Node): string | undefined {
  if (entry.type === 'JSXAttribute') {
    return entry.name.type === 'JSXIdentifier' ? entry.name.name : '';
  }
  return entry.type === 'ObjectProperty' || entry.type === 'ObjectMethod'
    ? keyOf(entry.key, entry.computed)
    : undefined;
}

function valueOf(entry: t.Node): t.Node {
  const value = ('value' in entry && (entry.value as t.Node | null)) || entry;
  return value.type === 'JSXExpressionContainer' ? value.expression : value;
}
