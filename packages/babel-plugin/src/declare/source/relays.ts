// What a subclass's constructor, or an override, does with the arguments that its base may want.
import type * as t from '@babel/types';
import type { CallNode, Context } from '../context.js';
import { lookup } from '../scope.js';
import { countMentions, isMember, isName, propertyOf, stringOf, unwrap, walk } from '../syntax.js';
import type { FunctionTerm, Relay, Term } from '../terms.js';

export function relayOf(fn: FunctionTerm): Relay {
  return (fn.relay ??= { superCalls: [], arguments: 'named' });
}

/** `super.info(…)` in an override of `info`, also through `.call` or `.apply`. */
export function callsOverridden({ callee }: CallNode, { overrides }: FunctionTerm): boolean {
  if (overrides?.kind !== 'member') return false;
  const isSame = (node: t.Node): boolean =>
    isMember(node) && node.object.type === 'Super' && propertyOf(node) === overrides.name;
  const node = unwrap(callee);
  if (isSame(node)) return true;
  return isMember(node) && /^(call|apply)$/.test(propertyOf(node) ?? '') && isSame(node.object);
}

export function noteArgumentUse(
  node: t.ClassMethod,
  term: FunctionTerm,
  { reading }: Context,
): void {
  const last = term.params.at(-1);
  const rest = last?.arity === 'rest' ? last : undefined;
  if (!rest && !reading.notes.argumentsSeen.has(term)) return;
  const names = rest?.name ? ['arguments', rest.name] : ['arguments'];
  const mentions = names.reduce((sum, name) => sum + countMentions(node.body, name), 0);
  let passedOn = 0;
  walk(node.body, (child) => {
    if (child.type !== 'CallExpression') return;
    if (child.callee.type !== 'Super' && !callsOverridden(child, term)) return;
    const [only, ...others] = child.arguments;
    if (only?.type !== 'SpreadElement' || others.length > 0) return;
    if (names.some((name) => isName(only.argument, name))) passedOn++;
  });
  const takesNone = term.params.length === (rest ? 1 : 0);
  const onlyPassesOn = mentions === passedOn && passedOn === term.relay?.superCalls.length;
  relayOf(term).arguments = takesNone && passedOn > 0 && onlyPassesOn ? 'transparent' : 'open';
}

/** `_receive(arguments, 1, rest)` or `_inherit(arguments, 1, rest, '', 'caller')`, in published code. */
export function notePrologue(node: CallNode, callee: Term, context: Context): void {
  const [list, arity] = node.arguments;
  if (list?.type !== 'Identifier' || arity?.type !== 'NumericLiteral') return;
  const owner = ownerOf(list.name, context);
  if (!owner) return;
  const wanted = node.arguments
    .slice(3)
    .map((one) => (one.type === 'NumericLiteral' ? one.value : (stringOf(one) ?? '')));
  relayOf(owner).prologue ??= { callee, arity: arity.value, wanted };
}

/** The function whose `arguments` a name stands for. Lowered async code has an alias of them. */
export function ownerOf(name: string, { callers, scope }: Context): FunctionTerm | undefined {
  if (name === 'arguments') return callers[0];
  const [alias] = lookup({ kind: 'name', name, scope })?.values ?? [];
  return alias?.kind === 'name' && alias.name === 'arguments' ? callers[1] : undefined;
}
