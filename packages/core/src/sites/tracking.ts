// Which calls the `track` option matches. A pattern goes by names alone, since nothing is passed.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { isRendered } from '../declare/markup/pieces.js';
import type { CallNote } from '../declare/notes.js';
import { declaringScope } from '../declare/scope.js';
import { isMember, propertyOf, unwrap } from '../declare/syntax.js';
import type { Compilation } from './compilation.js';
import { calleeOf } from './nodes.js';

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
function namesOf(written: t.Node): string[] {
  const names: string[] = [];
  let node = unwrap(written);
  for (; isMember(node); node = unwrap(node.object)) names.unshift(propertyOf(node) ?? '');
  if (node.type === 'MetaProperty') return [node.meta.name, node.property.name, ...names];
  const keyword = { ThisExpression: 'this', Super: 'super' }[node.type as string];
  return [node.type === 'Identifier' ? node.name : (keyword ?? ''), ...names];
}

function matches(pattern: readonly string[], names: readonly string[]): boolean {
  const extra = names.length - pattern.length;
  if (extra < 0 || (extra > 0 && pattern[0] !== '*')) return false;
  return pattern.every((part, index) => part === '*' || part === names[index + extra]);
}

/** Gives the patterns that match a call. */
export function createMatcher({ tree, track }: Compilation): (note: CallNote) => string[] {
  const patterns = track.map((text) => ({ text, parts: text.split('.') }));
  return ({ syntax, term, scope, start, end }) => {
    if (syntax === 'element' || term.form !== 'call') return [];
    // Most files need not be parsed for this.
    const code = tree.code.slice(start, end);
    const likely = patterns.filter(({ parts }) =>
      parts.every((part) => part === '*' || code.includes(part)),
    );
    if (likely.length === 0) return [];
    const { node, parent } = tree.at<SiteNode>({ start, end });
    const names = namesOf(calleeOf(node));
    if (HOISTED.test(names.join('.')) || isRendered(parent?.node)) return [];
    const [name = ''] = names;
    const declared = declaringScope({ kind: 'name', name, scope });
    // Under `with`, a plain name may be called with a receiver.
    if (declared?.kind === 'with' && names.length === 1) return [];
    if ((!declared || name === 'require') && NOT_A_CALL.test(names.join('.'))) return [];
    return likely.filter(({ parts }) => matches(parts, names)).map(({ text }) => text);
  };
}
