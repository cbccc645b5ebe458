// How a site gets beside a call. The call stays as it is written, for the tools that look for it.
//
//   log.info(x);         →  _around(() => { log.info(x, ..._enter(site)) });
//   y = log.info(x)      →  y = _around(() => log.info(x, ..._enter(site)))
//   a?.info(x).b         →  _resume(_around(() => a?.info(x, ..._enter(site))))?.().b
//   log.info`a${x}`      →  _around(() => log.info`a${[(x), ..._enter(site)][0]}`)
//   log.info(await x);   →  void (log.info(await x, ..._open(site)), _close(site));
//
// Minifiers take out a call whose value is dropped, so an arrow returns only a value that is used.
// Rollup also wants its arguments to be pure. A spread is kept for as long as its call is.
// In the last form, a `finally` around the statement closes the site too, in case of a throw.
import type * as t from '@babel/types';
import { type Span, spanOf } from '../declare/notes.js';
import { field, isMember, propertyOf, unwrap, walk } from '../declare/syntax.js';
import type { Track } from '../sites/actions.js';
import { fateOf } from '../sites/fate.js';
import { memberAt } from '../sites/member.js';
import { type Located, type Tree, upwards } from '../sites/tree.js';
import { type Names, PURE } from './names.js';
import { type Wrap, wrap } from './plan.js';

interface Coverage {
  /** The comment that keeps code out of it, if it is measured. */
  readonly hint: string;
  readonly countsAllFunctions: boolean;
}

export interface Tracked {
  /** For a call: what follows its last argument. */
  readonly last: string | undefined;
  readonly wraps: readonly Wrap[];
  /** What has to run however that statement ends. */
  readonly guard: { readonly block: Span; readonly code: string } | undefined;
}

const FUNCTION = /^(Arrow)?Function(Expression|Declaration)$|^(Object|Class|ClassPrivate)Method$/;
const COUNTED = /Function|Method$|^Class|^(Conditional|Logical)Expression$/;
const STATEMENT = /^(Block|Expression|Return|Throw)Statement$/;
/** At the start of an arrow's body or of a statement, these mean something else. */
const NO_EXPRESSION = /\{|(function|class|async|let)\b/y;

/** In `new tag`…``, the arguments of what we put around the tag would be taken for those of `new`. */
export function enclosed(at: Located, edit: Wrap): Wrap {
  const outer = [...upwards(at)].find(({ node }) => node.start !== at.node.start);
  const isCallee =
    outer?.node.type === 'NewExpression' && outer.node.callee.start === at.node.start;
  return isCallee ? { ...edit, before: `(${edit.before}`, after: `${edit.after})` } : edit;
}

/** Whether the node holds such a one, outside any function or class member of its own. */
function holds(node: t.Node, test: (inner: t.Node) => boolean): boolean {
  let isFound = false;
  const bodies = new Set<t.Node | undefined>();
  walk(node, (inner) => {
    if (FUNCTION.test(inner.type)) bodies.add(field<t.Node>(inner, 'body'));
    if (isFound || bodies.has(inner)) return false;
    isFound = test(inner);
    return true;
  });
  return isFound;
}

const suspends = ({ type }: t.Node): boolean => /^(Await|Yield)Expression$/.test(type);

function isHook(node: t.Node): boolean {
  const callee = node.type === 'CallExpression' ? node.callee : undefined;
  const name = isMember(callee) ? propertyOf(callee) : callee && field<string>(callee, 'name');
  return /^use([A-Z\d]|$)/.test(name ?? '');
}

/** React Compiler gives up on a component or a hook that has a `finally`, or a hook in an arrow. */
function mayBeMemoised(at: Located, tree: Tree): boolean {
  return [...upwards(at)].some(
    (body) =>
      body.key === 'body' &&
      body.parent?.node.type.includes('Function') &&
      /^([A-Z]|use[A-Z\d]|default$)/.test(memberAt(body, tree)) &&
      holds(body.node, (node) => node.type.startsWith('JSX') || isHook(node)),
  );
}

/** The least that can stand in a `try` with the call, and mean the same. Rollup shakes nothing out of it. */
function guardable(at: Located): Span | undefined {
  const { node, parent } =
    [...upwards(at)].find(({ node }) => STATEMENT.test(node.type) || FUNCTION.test(node.type)) ??
    at;
  if (!STATEMENT.test(node.type) || node.start === null || node.end === null) return undefined;
  const isBody = node.type === 'BlockStatement' && FUNCTION.test(parent?.node.type ?? '');
  const declares = isBody && node.body.some(({ type }) => type === 'FunctionDeclaration');
  return declares ? undefined : spanOf(node);
}

/** Whether a `?.` before the call also skips what follows it. */
function goesOn({ node, parent, key }: Located): boolean {
  if (parent?.node.type === 'TSNonNullExpression') return goesOn(parent);
  const isLink = node.type !== 'TaggedTemplateExpression' && /^(object|callee)$/.test(key);
  return isLink && !!parent?.node.type.startsWith('Optional') && !field(parent.node, 'optional');
}

/** What a template evaluates last, unless that is a plain name. */
function lastPartOf({ tag, quasi }: t.TaggedTemplateExpression): t.Node | undefined {
  if (quasi.expressions.length > 0) return quasi.expressions.at(-1);
  let part = unwrap(tag);
  while (isMember(part) && !part.computed) part = unwrap(part.object);
  if (isMember(part)) return part.property;
  return /^(Identifier|ThisExpression|Super)$/.test(part.type) ? undefined : part;
}

export function track({ at, site }: Track, tree: Tree, names: Names, coverage: Coverage): Tracked {
  const { node } = at;
  const caller = names.callerAt(site);
  const isBound =
    holds(node, suspends) ||
    (holds(node, isHook) && mayBeMemoised(at, tree)) ||
    // An arrow of ours would be counted, or else its hint would hide what the call holds.
    coverage.countsAllFunctions ||
    (coverage.hint !== '' && holds(node, ({ type }) => COUNTED.test(type)));
  const enter = `${names.runtime(isBound ? 'open' : 'enter')}(${caller})`;
  const wraps: Wrap[] = [];
  NO_EXPRESSION.lastIndex = node.start ?? 0;
  if (NO_EXPRESSION.test(tree.code)) wraps.push(wrap(node, '(', ')'));
  const isTemplate = node.type === 'TaggedTemplateExpression';
  if (isTemplate) {
    const part = lastPartOf(node);
    if (part) wraps.unshift(wrap(part, '[(', `), ...${enter}][0]`));
    else wraps.push(wrap(node, `(${enter}, `, ')'));
  }

  const isDropped = fateOf(at, 'exactly') === 'dropped';
  const close = isBound ? `${names.runtime('close')}(${caller}` : '';
  let [before, after] = isDropped ? ['void (', `, ${close}))`] : [`${close}, `, ')'];
  if (!isBound) {
    before = `${names.runtime('around')}(${coverage.hint}() => ${isDropped ? '{ ' : ''}`;
    after = isDropped ? ' })' : ')';
  }
  if (goesOn(at)) [before, after] = [`${names.runtime('resume')}(${before}`, `${after})?.()`];
  wraps.push(enclosed(at, wrap(node, before, after)));

  const block = isBound && !mayBeMemoised(at, tree) ? guardable(at) : undefined;
  const guard = block && { block, code: `${close});` };
  return { last: isTemplate ? undefined : `...${isBound ? '' : PURE}${enter}`, wraps, guard };
}
