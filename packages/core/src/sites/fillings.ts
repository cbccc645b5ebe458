// Which values one call still needs.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { isOmitted, lookup, unalias, unguarded } from '../declare/scope.js';
import { isUndefined } from '../declare/syntax.js';
import { NOTHING, type Term } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Slot, Spot } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { tagsIn } from '../resolve/props.js';
import { callable, eachSignature } from '../resolve/signatures.js';
import {
  type Annotated,
  goesBeside,
  isOpen,
  type Reach,
  shiftOf,
  type Via,
  writtenIn,
} from '../resolve/targets.js';
import { singles } from '../resolve/values.js';
import type { Compilation } from './compilation.js';
import { holderIn, knownArguments, propertyIn } from './nodes.js';
import { argumentTextOf } from './position.js';
import type { ResolvedCall } from './resolve-calls.js';

/**
 * A value to add to a call. Its index counts in the argument list as written, so for `.call` the
 * receiver is at 0. An `argumentText` without a `text` forwards the text that an override received.
 */
export type Filling = Slot & {
  readonly text?: string;
  /**
   * The value must not replace an argument, because the override that is called uses all of them.
   */
  readonly isBeside?: true;
};

/**
 * The expression that a call passes for a parameter or a property, if that is certain. The index
 * counts as in a `Filling`.
 */
export function givenAt(node: SiteNode, via: Via, { index, property }: Spot): t.Node | undefined {
  const argument = knownArguments(node, via === 'apply').known[index] ?? undefined;
  if (property === undefined) return argument;
  const holder = holderIn(argument);
  const written = holder && propertyIn(holder, property);
  return written?.isFinal ? written.value : undefined;
}

/** The values to add to a call. If a property cannot be filled, `loss` gives the reason. */
export function fillingsOf(
  call: ResolvedCall,
  node: SiteNode,
  via: Via,
  target: Annotated | undefined,
  { ev, tree }: Compilation,
): { fillings: Filling[]; loss: string | undefined } {
  const { term } = call.note;
  const shift = shiftOf(via);
  const slots = target?.annotation.slots ?? [];
  const { known, isAll } = knownArguments(node, via === 'apply');
  let loss: string | undefined;

  const takesProperty = ({ index }: Slot, property: string): boolean => {
    const argument = known[index + shift];
    const holder = holderIn(argument);
    if (holder) {
      const written = propertyIn(holder, property);
      return !written || isUndefined(written.value);
    }
    const isLeftOut = argument ? isUndefined(argument) : isAll;
    // Compiled JSX has its props copied, so they can be spread into a literal.
    if (via === 'factory' && (argument ?? isAll)) return true;
    if (isLeftOut && !hasFullDefault(ev, call.reach, index)) return true;
    if (isLeftOut) loss ??= messages.fullDefault(index + 1, property);
    else if (via === 'apply' || !hasProperty(ev, term.args[index + shift], property)) {
      loss ??= messages.noLiteral(index + 1, property);
    }
    return false;
  };
  const fillings = slots
    .filter((slot) => {
      if (slot.property !== undefined) return takesProperty(slot, slot.property);
      if (goesBeside(slot, target)) return true;
      return via === 'apply' ? mayBeOpen(slot, known) : isOpen(slot, term, shift);
    })
    .map((slot): Filling => {
      const index = slot.index + shift;
      const filling = {
        ...slot,
        index,
        ...(goesBeside(slot, target) && { isBeside: true as const }),
      };
      if (slot.kind !== 'argumentText') return filling;
      const { source, sourceProperty: property } = slot;
      const quoted = givenAt(node, via, { index: source + shift, ...(property && { property }) });
      return { ...filling, text: quoted ? argumentTextOf(quoted, tree) : '' };
    });
  if (
    call.requested &&
    !slots.some(({ kind }) => kind === 'caller' || kind === 'rest' || kind === 'forward')
  ) {
    fillings.push({ kind: 'rest', index: 0 });
  }
  return { fillings, loss };
}

/** In the array of `.apply`, what may be `undefined` is settled at run time. */
function mayBeOpen({ kind, index }: Slot, known: readonly (t.Node | null)[]): boolean {
  const argument = known[index];
  if (kind === 'rest' || !argument) return true;
  return argument.type === 'Identifier'
    ? argument.name === 'undefined'
    : argument.type === 'UnaryExpression' && argument.operator === 'void';
}

/**
 * Whether the parameter's default is more than `{}`. The tags may be in a `.d.ts` file, which shows
 * no defaults, so every declaration of the function is checked.
 */
function hasFullDefault(ev: Evaluator, { callee, form }: Reach, index: number): boolean {
  const functions = callable(ev, callee, form);
  let found = singles(functions).some(
    (candidate) => candidate.kind === 'function' && candidate.term.params[index]?.hasFullDefault,
  );
  eachSignature(ev, functions, { call: undefined, env: undefined }, ({ params }) => {
    found ||= params[index]?.hasFullDefault === true;
    return NOTHING;
  });
  return found;
}

/** Whether an argument brings the property along: it was written there, or its type has it filled. */
function hasProperty(ev: Evaluator, argument: Term | undefined, property: string): boolean {
  const named = argument && unguarded(argument);
  const { type, values = [] } = (named?.kind === 'name' && lookup(named)) || {};
  const isParameter = values.every(({ kind }) => kind === 'parameter' || kind === 'unknown');
  const tags = type && isParameter ? tagsIn(ev, type) : [];
  if (tags.some(({ words }) => words[0] === property)) return true;
  const value = argument && unalias(argument);
  return value?.kind === 'object' && !isOmitted(writtenIn(value, property));
}
