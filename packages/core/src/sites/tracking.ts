// Which calls are tracked: those that the `track` option matches, and those of a `@trackCaller`
// function. A pattern goes by names alone, since nothing is passed.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { isRendered } from '../declare/markup/pieces.js';
import { declaringScope } from '../declare/scope.js';
import { isMember, propertyOf, unwrap } from '../declare/syntax.js';
import type { Declaration } from '../resolve/targets.js';
import { trackedFunction } from '../resolve/tracked.js';
import type { Compilation } from './compilation.js';
import { memberAt } from './member.js';
import { calleeOf } from './nodes.js';
import type { ResolvedCall } from './resolve-calls.js';

/** These look like calls, but a compiler or the language itself must see them as they are written. */
const NOT_A_CALL =
  /^(eval|require(\..*)?|import\.meta\..*|\$(state|derived|effect|props|inspect|bindable|host)(\..*)?)$/;

/**
 * Jest, Vitest and bundlers look for these calls as plain statements, so they are not wrapped
 * either, even if their object is imported.
 */
const HOISTED =
  /^((jest|vi|vitest)\.((un)?mock|deepUnmock|hoisted|(en|dis)ableAutomock)|module\.hot\..*)$/;

/** `this.log.info` is three names. What has no name, as a call or a computed key, is `''`. */
export function namesOf(written: t.Node): string[] {
  const names: string[] = [];
  let node = unwrap(written);
  for (; isMember(node); node = unwrap(node.object)) names.unshift(propertyOf(node) ?? '');
  if (node.type === 'MetaProperty') return [node.meta.name, node.property.name, ...names];
  const keyword = { ThisExpression: 'this', Super: 'super' }[node.type as string];
  return [node.type === 'Identifier' ? node.name : (keyword ?? ''), ...names];
}

export function matches(parts: readonly string[], names: readonly string[]): boolean {
  const extra = names.length - parts.length;
  if (extra < 0 || (extra > 0 && parts[0] !== '*')) return false;
  return parts.every((part, index) => part === '*' || part === names[index + extra]);
}

interface Tracking {
  readonly patterns: readonly string[];
  /** The function that has the tag. */
  readonly declaration: Declaration | undefined;
}

/** Gives the reasons to track a call, if there are any. */
export function createMatcher({
  tree,
  track,
  ev,
  installed,
}: Compilation): (call: ResolvedCall) => Tracking | undefined {
  const all = track.map((text) => ({ text, parts: text.split('.') }));
  return ({ note: { syntax, term, scope, start, end }, reach }) => {
    if (installed || syntax === 'element' || term.form !== 'call') return undefined;
    ev.begin();
    const tagged = reach.via === 'factory' ? undefined : trackedFunction(ev, reach.callee);
    // Most files need not be parsed for this.
    const code = tree.code.slice(start, end);
    const likely = all.filter(({ parts }) =>
      parts.every((part) => part === '*' || code.includes(part)),
    );
    if (likely.length === 0 && !tagged) return undefined;
    const at = tree.at<SiteNode>({ start, end });
    const names = namesOf(calleeOf(at.node));
    if (HOISTED.test(names.join('.')) || isRendered(at.parent?.node)) return undefined;
    const [name = '', method] = names;
    const declared = declaringScope({ kind: 'name', name, scope });
    // Under `with`, a plain name may be called with a receiver.
    if (declared?.kind === 'with' && names.length === 1) return undefined;
    if ((!declared || name === 'require') && NOT_A_CALL.test(names.join('.'))) return undefined;
    const patterns = likely.filter(({ parts }) => matches(parts, names)).map(({ text }) => text);
    // An override has been called with a site already, which its base is to see.
    const declaration = name === 'super' && method === memberAt(at, tree) ? undefined : tagged;
    return patterns.length > 0 || declaration ? { patterns, declaration } : undefined;
  };
}
