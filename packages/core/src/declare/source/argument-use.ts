// What a subclass's constructor, or an override, does with the arguments that its base may want.
import type * as t from '@babel/types';
import type { CallNode, Context } from '../context.js';
import { isWithin, spanOf } from '../notes.js';
import { lookup } from '../scope.js';
import {
  countMentions,
  isMember,
  isName,
  keyOf,
  propertyOf,
  stringOf,
  unwrap,
  walk,
} from '../syntax.js';
import type { FunctionTerm, ArgumentUse, Term } from '../terms.js';

export function argumentUseOf(fn: FunctionTerm): ArgumentUse {
  return (fn.argumentUse ??= { superCalls: [], kind: 'named' });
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
  const onlyPassesOn = mentions === passedOn && passedOn === term.argumentUse?.superCalls.length;
  const argumentUse = argumentUseOf(term);
  argumentUse.kind = takesNone && passedOn > 0 && onlyPassesOn ? 'transparent' : 'open';
  if (argumentUse.kind !== 'open' || !term.overrides) return;
  argumentUse.reads = placesRead(node, rest ? term.params.length - 1 : 0);
  const { calls } = reading.notes;
  const first = calls.findLastIndex((call) => !isWithin(call, [spanOf(node)])) + 1;
  argumentUse.callees = calls.slice(first).map((call) => call.term.callee);
}

function indexesIn(pattern: t.Node): number[] {
  if (pattern.type === 'ArrayPattern') {
    return pattern.elements.flatMap((element, index) =>
      element && element.type !== 'RestElement' ? index : [],
    );
  }
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property) =>
    property.type === 'ObjectProperty' ? Number(keyOf(property.key, property.computed)) : [],
  );
}

/** `arguments[1]`, `rest[1]`, `rest.at(1)`, and patterns for either. The rest starts at `arity`. */
function placesRead({ params, body }: t.ClassMethod, arity: number): number[] {
  const last = params.at(-1);
  const rest = last?.type === 'RestElement' ? last.argument : undefined;
  const places = rest ? indexesIn(rest).map((index) => arity + index) : [];
  const note = (written: t.Node | null | undefined, indexes: readonly number[]): void => {
    const list = written && unwrap(written);
    const isRest = rest?.type === 'Identifier' && isName(list, rest.name);
    if (isRest || isName(list, 'arguments')) {
      places.push(...indexes.map((index) => (isRest ? arity + index : index)));
    }
  };
  walk(body, (node) => {
    if (isMember(node)) note(node.object, [Number(propertyOf(node))]);
    if (node.type === 'VariableDeclarator') note(node.init, indexesIn(node.id));
    if (node.type === 'AssignmentExpression') note(node.right, indexesIn(node.left));
    if (
      node.type === 'CallExpression' &&
      isMember(node.callee) &&
      propertyOf(node.callee) === 'at'
    ) {
      note(
        node.callee.object,
        node.arguments.map((argument) => Number(keyOf(argument, true))),
      );
    }
  });
  return places.filter(Number.isInteger);
}

/** `_receive(arguments, 1, rest)` or `_inherit(arguments, 1, rest, '', 'caller')`, in published code. */
export function notePrologue(node: CallNode, callee: Term, context: Context): void {
  const [list, arity] = node.arguments;
  if (list?.type !== 'Identifier' || arity?.type !== 'NumericLiteral') return;
  const owner = ownerOf(list.name, context);
  if (!owner) return;
  const wanted = node.arguments
    .slice(3)
    .map((argument) =>
      argument.type === 'NumericLiteral' ? argument.value : (stringOf(argument) ?? ''),
    );
  argumentUseOf(owner).prologue ??= { callee, arity: arity.value, wanted };
}

/** The function whose `arguments` a name stands for. Lowered async code has an alias of them. */
export function ownerOf(name: string, { callers, scope }: Context): FunctionTerm | undefined {
  if (name === 'arguments') return callers[0];
  const [alias] = lookup({ kind: 'name', name, scope })?.values ?? [];
  return alias?.kind === 'name' && alias.name === 'arguments' ? callers[1] : undefined;
}
