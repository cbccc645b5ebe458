// Where `t` or `rich` is handed on as a value, as in `keys.map(t)` or `{ t }`. There it is wrapped,
// so that it reads this file's texts wherever it is called.
import type * as t from '@babel/types';
import { RUNTIME } from '../declare/file-names.js';
import { isWithin } from '../declare/notes.js';
import { field, isMember, isPath, isWrapper, lastOf, propertyOf } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { callable } from '../resolve/signatures.js';
import { type Annotated, type Declaration, targetOf, withSlots } from '../resolve/targets.js';
import { singles } from '../resolve/values.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Compilation } from './compilation.js';
import { startOf } from './position.js';
import { type Site, siteAt } from './site.js';
import type { Located } from './tree.js';

export interface HandOn {
  readonly kind: 'hand-on';
  /** A name or a member. */
  readonly at: Located;
  readonly position: Position;
  readonly site: Site;
  readonly declaration: Declaration;
  readonly target: Annotated;
  /** Those who get it know it as `t` by its type, so their calls are filled with their own texts. */
  readonly isTyped: boolean;
}

/**
 * Test matchers compare with a value, `stackCaller` looks for it on the stack, and a hook compares
 * its array of dependencies. None of them calls it.
 */
const MATCHER =
  /^(to[A-Z]\w*|any|expect|throws|rejects|instanceOf|spyOn|mocked|stackCaller|stackUrl)$/;
const HOOK = /^use[A-Z]/;

function calledName(call: Located | undefined): string {
  if (call?.node.type !== 'CallExpression') return '';
  const callee = lastOf(call.node.callee);
  return (
    (isMember(callee) ? propertyOf(callee) : callee.type === 'Identifier' && callee.name) || ''
  );
}

export function isOnlyCompared({ parent }: Located): boolean {
  const isDependency =
    parent?.node.type === 'ArrayExpression' && HOOK.test(calledName(parent.parent));
  return isDependency || MATCHER.test(calledName(parent));
}

function isExports(node: t.Node | undefined): boolean {
  return (
    (node?.type === 'Identifier' && /exports$/.test(node.name)) || isPath(node, 'module', 'exports')
  );
}

/**
 * `exports.t = t`, `module.exports = { t }`, or the getter that compilers write for `export { t }`.
 * Like that, they leave it to the importer whose texts are read.
 */
function isReexported(at: Located): boolean {
  let outer = at.parent;
  const passes =
    /^(Return|Block)Statement$|FunctionExpression$|^Object(Property|Method|Expression)$/;
  let hasFunction = false;
  for (; outer && passes.test(outer.node.type); outer = outer.parent) {
    hasFunction ||= field(outer.node, 'params') !== undefined;
  }
  const node = outer?.node;
  if (node?.type === 'CallExpression') return hasFunction && isExports(node.arguments[0]);
  if (node?.type !== 'AssignmentExpression' || hasFunction) return false;
  return (
    isExports(node.left) ||
    (outer === at.parent && isMember(node.left) && isExports(node.left.object))
  );
}

/** The names and members that may give an expression its value, each with its term. */
function sourcesOf(at: Located, term: Term): (readonly [Located, Term])[] {
  const { node } = at;
  const part = (
    key: string,
    inner: Term | undefined,
    child = field<t.Node>(node, key),
  ): ReturnType<typeof sourcesOf> =>
    child && inner ? sourcesOf({ node: child, parent: at, key }, inner) : [];
  const [first, second] = term.kind === 'union' ? term.options : [];
  if (isWrapper(node)) {
    const isCast =
      term.kind === 'typed' &&
      field(node, 'typeAnnotation') &&
      node.type !== 'TSSatisfiesExpression';
    return part('expression', isCast ? term.value : term);
  }
  switch (node.type) {
    case 'ConditionalExpression':
      return [...part('consequent', first), ...part('alternate', second)];
    case 'LogicalExpression':
      return node.operator === '&&'
        ? part('right', term)
        : [...part('left', first), ...part('right', second)];
    case 'CallExpression': {
      // `t.bind(…)`. Where that binds arguments, the term is already that of `t`.
      if (!isMember(node.callee) || propertyOf(node.callee) !== 'bind') return [];
      const bound =
        term.kind === 'call' && term.callee.kind === 'member' ? term.callee.object : term;
      const callee = { node: node.callee, parent: at, key: 'callee' };
      return sourcesOf({ node: node.callee.object, parent: callee, key: 'object' }, bound);
    }
    default:
      return node.type === 'Identifier' || isMember(node) ? [[at, term]] : [];
  }
}

export function isLookup({ name, place }: Declaration): boolean {
  return place.file === RUNTIME && (name === 't' || name === 'rich');
}

function mayBeLookup(ev: Evaluator, term: Term): boolean {
  ev.begin();
  return singles(callable(ev, ev.value(term), 'call')).some(
    (single) => single.kind === 'function' && isLookup(single.term),
  );
}

export function lookupsHandedOn(compilation: Compilation): HandOn[] {
  const { tree, notes, ev, tables } = compilation;
  const found = new Map<t.Node, HandOn>();
  for (const use of notes.uses) {
    if (use.how === 'decorator' || use.start < 0 || !mayBeLookup(ev, use.term)) continue;
    const whole = tree.expressionAt(use);
    if (isWithin(use, notes.skipped) || isOnlyCompared(whole) || isReexported(whole)) continue;
    const isTyped = !!use.expected && mayBeLookup(ev, use.expected);
    for (const [at, term] of sourcesOf(whole, use.term)) {
      const target = mayBeLookup(ev, term) && withSlots(targetOf(ev, ev.value(term), 'call'));
      if (!target) continue;
      const position = startOf(
        isMember(at.node) && !at.node.computed ? at.node.property : at.node,
        tree,
      );
      const site = siteAt(at, position, compilation);
      // A package without texts has none to give, and may not publish its `.callerinfo/`.
      if (!tables.hasResources(site.origin.root)) continue;
      const { declaration } = target;
      found.set(at.node, { kind: 'hand-on', at, position, site, declaration, target, isTyped });
    }
  }
  return [...found.values()];
}
