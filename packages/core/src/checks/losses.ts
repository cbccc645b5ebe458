// Places where a caller gets lost, because its function is handed to other code.
import { isWithin, spanOf, type Use } from '../declare/notes.js';
import { COMPONENT_WRAPPER, ELEMENT_FACTORY, isFramework } from '../declare/types/frameworks.js';
import type { Term } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { callable } from '../resolve/signatures.js';
import { targetOf, withSlots } from '../resolve/targets.js';
import { singles, type Value } from '../resolve/values.js';
import type { Compilation } from '../sites/compilation.js';
import { type HandOn, isOnlyCompared } from '../sites/handed-on.js';
import { startOf } from '../sites/position.js';

type Passing = Exclude<Use['how'], 'kept'>;

const LOSSES: Record<Passing, (name: string) => string> = {
  value: messages.passedAsValue,
  default: messages.passedAsValue,
  decorator: messages.usedAsDecorator,
};

/**
 * `inject(Logger)` names the class that it wants, and makes no instance on this line's behalf.
 * `memo(Label)` gives the component back, and `jsx(Label, props)` is a site itself.
 */
function staysInSight(ev: Evaluator, value: Value, expected: Term | undefined): boolean {
  if (expected?.kind !== 'parameter') return false;
  const names = singles(callable(ev, ev.value(expected.of), 'call')).flatMap((callee) =>
    callee.kind === 'function' && isFramework(callee.term.place.file) ? callee.term.name : [],
  );
  if (!targetOf(ev, value, 'call')) return names.length > 0;
  return (
    expected.index === 0 &&
    names.some((name) => COMPONENT_WRAPPER.test(name) || ELEMENT_FACTORY.test(name))
  );
}

export function checkUses(
  { tree, notes, ev, reporter }: Compilation,
  { handed }: { readonly handed: readonly HandOn[] },
): void {
  const lossOf = (value: Value, how: Passing): string | undefined => {
    const called = withSlots(targetOf(ev, value, 'call'));
    const name = (called ?? withSlots(targetOf(ev, value, 'new')))?.declaration.name;
    if (name === undefined) return undefined;
    return called
      ? LOSSES[how](name || 'This function')
      : messages.classAsValue(name || 'this class');
  };
  // Most values are plain data and many are the same, so each harmless value is checked only once.
  const harmless = new Set<Value>();
  for (const use of notes.uses) {
    const { term, how, expected } = use;
    if (how === 'kept') continue;
    ev.begin();
    const value = ev.value(term);
    const message = harmless.has(value) ? undefined : lossOf(value, how);
    if (!message) harmless.add(value);
    if (!message || staysInSight(ev, value, expected)) continue;
    // When the receiving side declares the same annotation, it fills its own calls.
    if (expected && lossOf(ev.value(expected), how)) continue;
    if (handed.some(({ at }) => isWithin(spanOf(at.node), [use]))) continue;
    const at = tree.at(use);
    if (!isOnlyCompared(at)) reporter.report('lost-caller', startOf(at.node, tree), message);
  }
}
