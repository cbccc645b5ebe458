// Which arguments one call still needs.
import type * as t from '@babel/types';
import type { CallNode, Text } from '../declare/context.js';
import type { Slot } from '../resolve/annotations.js';
import { isOpen, type Via } from '../resolve/targets.js';
import { argumentTextOf } from './position.js';
import type { Resolved } from './resolve-calls.js';

/** An argument to add. Its index counts in the list that is edited, so with `.call` from `this`. */
export type Filling = Slot & { readonly text?: string };

export function fillingsOf(
  { note: { term }, requested }: Resolved,
  node: CallNode,
  via: Via,
  slots: readonly Slot[],
  source: Text,
): Filling[] {
  const shift = via === 'call' ? 1 : 0;
  const list = via === 'apply' ? node.arguments[1] : undefined;
  const written =
    via !== 'apply' ? node.arguments : list?.type === 'ArrayExpression' ? list.elements : [];
  const spreadAt = written.findIndex((argument) => argument?.type === 'SpreadElement');
  const known = spreadAt < 0 ? written : written.slice(0, spreadAt);

  const fillings = slots
    .filter((slot) => (via === 'apply' ? mayBeOpen(slot, known) : isOpen(slot, term, shift)))
    .map((slot): Filling => {
      const index = slot.index + shift;
      if (slot.kind !== 'argumentText') return { ...slot, index };
      const quoted = known[slot.source + shift];
      return { ...slot, index, text: quoted ? argumentTextOf(quoted, source) : '' };
    });
  if (
    requested &&
    !slots.some(({ kind }) => kind === 'caller' || kind === 'rest' || kind === 'forward')
  ) {
    fillings.push({ kind: 'rest', index: 0 });
  }
  return fillings;
}

/** In the array of `.apply`, what may be `undefined` is settled at run time. */
function mayBeOpen({ kind, index }: Slot, known: readonly (t.Node | null)[]): boolean {
  const argument = known[index];
  if (kind === 'rest' || !argument) return true;
  return argument.type === 'Identifier'
    ? argument.name === 'undefined'
    : argument.type === 'UnaryExpression' && argument.operator === 'void';
}
