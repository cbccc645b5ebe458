// How a site gets beside a call. The call stays as it is written, for the tools that look for it.
//
//   log.info(x);         →  _around(() => { log.info(x, ..._enter(site)) });
//   y = log.info(x)      →  y = _around(() => log.info(x, ..._enter(site)))
//   a?.info(x).b         →  _resume(_around(() => a?.info(x, ..._enter(site))))?.().b
//   log.info`a${x}`      →  _around(() => log.info`a${[(x), ..._enter(site)][0]}`)
//   log.info(await x);   →  try { log.info(await x, ..._open(site)); } finally { _close(site) }
//   y = log.info(await x)  →  y = _close(site, log.info(await x, ..._open(site)))
//
// Minifiers take out a call whose value is dropped, so an arrow returns only a value that is used.
// Rollup also wants its arguments to be pure. A spread is kept for as long as its call is.
// In the last form too, a `finally` around the statement closes the site in case of a throw.
import type * as t from '@babel/types';
import { type Span, spanOf } from '../declare/notes.js';
import { field, isMember, propertyOf, unwrap, walk } from '../declare/syntax.js';
import type { NextTools } from '../job.js';
import type { Track } from '../sites/actions.js';
import { fateOf } from '../sites/fate.js';
import { memberAt } from '../sites/member.js';
import { type Located, type Tree, upwards } from '../sites/tree.js';
import type { Names } from './names.js';
import { type Wrap, wrap } from './plan.js';

export interface Next extends NextTools {
  hasReactCompiler(): boolean;
}

interface Setting extends Next {
  /** The comment that keeps code out of coverage, if that is measured. */
  readonly ignoreComment: string;
  /** The call also gets arguments. */
  readonly isFilled: boolean;
}

/**
 * Code that closes a site after a statement: in a `finally` or, if `isPlain`, simply as the next
 * statement.
 */
export interface Guard {
  readonly block: Span;
  readonly code: string;
  readonly isPlain: boolean;
}

export interface Tracked {
  /** For a call: what follows its last argument. */
  readonly last: string | undefined;
  readonly wraps: readonly Wrap[];
  readonly guard: Guard | undefined;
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

/**
 * Whether the node contains one that passes `test`. The bodies of nested functions are not
 * searched.
 */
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

/** By a function's body, so that it is searched once however many calls it has. */
const rendering = new WeakMap<t.Node, boolean>();

function rendersOrUsesHooks(body: t.Node): boolean {
  const answer =
    rendering.get(body) ?? holds(body, (node) => node.type.startsWith('JSX') || isHook(node));
  rendering.set(body, answer);
  return answer;
}

/** React Compiler gives up on a component or a hook that has a `finally`, and on much that an arrow may capture. */
function mayBeMemoised(at: Located, tree: Tree): boolean {
  return [...upwards(at)].some(
    (body) =>
      body.key === 'body' &&
      body.parent?.node.type.includes('Function') &&
      /^([A-Z]|use[A-Z\d]|default$)/.test(memberAt(body, tree)) &&
      rendersOrUsesHooks(body.node),
  );
}

/**
 * The smallest statement around the call that can go into a `try` without a change of meaning.
 * Rollup drops no unused code from a `try`, so it has to be small.
 */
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

/** The part of a callee that is evaluated last, or `undefined` if that is a plain name. */
function lastPartOf(callee: t.Node): t.Node | undefined {
  let part = unwrap(callee);
  while (isMember(part) && !part.computed) part = unwrap(part.object);
  if (isMember(part)) return part.property;
  return /^(Identifier|ThisExpression|Super)$/.test(part.type) ? undefined : part;
}

function takesNoArrow(at: Located, tree: Tree, setting: Setting): boolean {
  const { node } = at;
  return (
    holds(node, suspends) ||
    ((setting.hasReactCompiler() || holds(node, isHook)) && mayBeMemoised(at, tree)) ||
    // Coverage would count our arrow as a function, or the comment that hides the arrow would also
    // hide the user's code in it.
    setting.counts === 'all' ||
    (setting.ignoreComment !== '' && holds(node, ({ type }) => COUNTED.test(type)))
  );
}

/** Where the site is entered: behind the arguments, or else with the part that is evaluated last. */
function entering({ node }: Located, enter: string, setting: Setting): string | Wrap {
  const along = (part: t.Node): Wrap => wrap(part, '[(', `), ...${enter}][0]`);
  const ahead = wrap(node, `(${enter}, `, ')');
  if (node.type === 'TaggedTemplateExpression') {
    const part = node.quasi.expressions.at(-1) ?? lastPartOf(node.tag);
    return part ? along(part) : ahead;
  }
  const { arguments: args, callee, type } = node as t.CallExpression;
  const last = args.at(-1);
  if (!setting.lowersSpread || setting.isFilled || last?.type === 'SpreadElement') return enter;
  if (last) return along(last);
  return type === 'CallExpression' && !lastPartOf(callee) ? ahead : enter;
}

export function track({ at, site }: Track, tree: Tree, names: Names, setting: Setting): Tracked {
  const { node, parent } = at;
  const caller = names.callerAt(site);
  const isBound = takesNoArrow(at, tree, setting);
  const entry = entering(at, `${names.runtime(isBound ? 'open' : 'enter')}(${caller})`, setting);
  const last =
    typeof entry === 'string' ? `...${isBound ? '' : names.pureMark}${entry}` : undefined;
  const wraps = typeof entry === 'string' ? [] : [entry];
  const close = isBound ? `${names.runtime('close')}(${caller}` : '';
  const isPlain = isBound && mayBeMemoised(at, tree);
  const block = isBound ? guardable(at) : undefined;
  const guard = block && { block, code: `${close})`, isPlain };
  if (guard && parent?.node.type === 'ExpressionStatement' && parent.node.start !== null) {
    return { last, wraps, guard };
  }

  NO_EXPRESSION.lastIndex = node.start ?? 0;
  if (NO_EXPRESSION.test(tree.code)) wraps.push(wrap(node, '(', ')'));
  const isDropped = fateOf(at, 'exactly') === 'dropped';
  let [before, after] = isDropped ? ['void (', `, ${close}))`] : [`${close}, `, ')'];
  if (!isBound) {
    before = `${names.runtime('around')}(${setting.ignoreComment}() => ${isDropped ? '{ ' : ''}`;
    after = isDropped ? ' })' : ')';
  }
  if (goesOn(at)) [before, after] = [`${names.runtime('resume')}(${before}`, `${after})?.()`];
  wraps.push(enclosed(at, wrap(node, before, after)));
  return { last, wraps, guard: isPlain ? undefined : guard };
}
