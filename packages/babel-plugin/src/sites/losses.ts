// Places where a caller gets lost, or goes where it is not expected.
import type { Notes, Source, Use } from '../declare/context.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import { instance, member } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { type Annotated, type Target, targetOf } from '../resolve/targets.js';
import type { Value } from '../resolve/values.js';
import { locate, type Located } from './ancestry.js';
import { startOf } from './position.js';

const LOSSES: Record<Use['how'], (name: string) => string> = {
  value: messages.passedAsValue,
  default: messages.passedAsValue,
  tag: messages.usedAsTag,
  component: messages.usedAsComponent,
};

/** Test matchers compare with a value, and a hook compares its array of dependencies. Neither calls it. */
const MATCHER = /^(to[A-Z]\w*|any|expect|throws|rejects|instanceOf|spyOn|mocked)$/;
const HOOK = /^use[A-Z]/;

function withSlots(target: Target): Annotated | undefined {
  return target?.kind === 'annotated' && target.annotation.slots.length > 0 ? target : undefined;
}

export function checkUses(source: Source, notes: Notes, ev: Evaluator, reporter: Reporter): void {
  const lossOf = (value: Value, how: Use['how']): string | undefined => {
    const called = withSlots(targetOf(ev, value, 'call'));
    const name = (called ?? withSlots(targetOf(ev, value, 'new')))?.declaration.name;
    if (name === undefined) return undefined;
    return called || how === 'component'
      ? LOSSES[how](name || 'This function')
      : messages.classAsValue(name || 'this class');
  };
  const losses = notes.uses.flatMap(({ node, term, how, expected }) => {
    ev.begin();
    const message = lossOf(ev.value(term), how);
    // When the receiving side declares the same annotation, it fills its own calls.
    return !message || (expected && lossOf(ev.value(expected), how)) ? [] : { node, message };
  });
  const located = locate(source.ast.program, new Set(losses.map(({ node }) => node)));
  for (const { node, message } of losses) {
    const outer = located.get(node)?.parent;
    const isDependency =
      outer?.node.type === 'ArrayExpression' && HOOK.test(calledName(outer.parent));
    if (isDependency || MATCHER.test(calledName(outer))) continue;
    reporter.report('lost-caller', startOf(node, source), message);
  }
}

function calledName(call: Located | undefined): string {
  if (call?.node.type !== 'CallExpression') return '';
  const { callee } = call.node;
  return (
    (isMember(callee) ? propertyOf(callee) : callee.type === 'Identifier' && callee.name) || ''
  );
}

/** A call that is typed by the base fills the base's parameters, whichever override it runs. */
export function checkOverrides(notes: Notes, ev: Evaluator, reporter: Reporter): void {
  for (const { base, members, statics } of notes.classes) {
    if (!base) continue;
    for (const [own, inherited] of [
      [members, instance(base)],
      [statics, base],
    ] as const) {
      for (const [name, { values }] of own) {
        const method = values.at(-1);
        if (method?.kind !== 'function' || !method.params.some((param) => param?.hasDefault)) {
          continue;
        }
        ev.begin();
        const overridden = withSlots(targetOf(ev, ev.value(member(inherited, name)), 'call'));
        const marked = withSlots(targetOf(ev, ev.value(method), 'call'))?.annotation.slots ?? [];
        // A plain parameter there may be meant to take the caller. One with a default of its own is not.
        const slot = overridden?.annotation.slots.find(
          ({ index }) =>
            method.params[index]?.hasDefault && !marked.some((one) => one.index === index),
        );
        if (!overridden || !slot) continue;
        const message = messages.overridesSlot(
          method.params[slot.index]?.name ?? '',
          overridden.declaration.name,
        );
        reporter.report('lost-caller', method.place, message);
      }
    }
  }
}
