// Declarations that promise one thing to their callers while another runs. A call is filled by the
// receiver's static type, and nothing in the language makes an override keep that type's parameters.
import { isBuiltin } from '../declare/builtins.js';
import type { Notes, Source } from '../declare/context.js';
import { lookup } from '../declare/scope.js';
import { type FunctionTerm, instance, member, type Term, type Variable } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Slot } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { lineageOf } from '../resolve/instances.js';
import { memberOf } from '../resolve/members.js';
import { isA } from '../resolve/narrowing.js';
import { type Clash, clashesOf } from '../resolve/overrides.js';
import { callable } from '../resolve/signatures.js';
import { type Annotated, targetOf, withSlots } from '../resolve/targets.js';
import { singles, type Value } from '../resolve/values.js';
import { startOf } from './position.js';
import type { Resolved } from './resolve-calls.js';

interface Checker {
  readonly source: Source;
  readonly ev: Evaluator;
  readonly reporter: Reporter;
}

function annotatedAs(ev: Evaluator, value: Value): Annotated | undefined {
  return withSlots(targetOf(ev, value, 'call'));
}

/** The tags that would give a signature these slots. */
function tagsFor({ params }: FunctionTerm, slots: readonly Slot[]): string {
  const tagOf = (slot: Slot): string => {
    const quoted = slot.kind === 'argumentText' ? [params[slot.source]?.name] : [];
    const tag = slot.kind === 'rest' ? 'caller' : slot.kind;
    return [`@${tag}`, params[slot.index]?.name ?? 'at', ...quoted].join(' ');
  };
  return `/** ${slots.map(tagOf).join(' ')} */`;
}

/** What to say if calls of `declared` leave out something that `method` asks for. */
function hiddenBehind(ev: Evaluator, method: FunctionTerm, declared: Value): string | undefined {
  const own = annotatedAs(ev, ev.value(method))?.annotation.slots ?? [];
  if (own.length === 0) return undefined;
  const [signature] = singles(callable(ev, declared, 'call'));
  const target = targetOf(ev, declared, 'call');
  // A builtin or a framework is not the user's to tag.
  if (signature?.kind !== 'function' || isBuiltin(signature.term.place.file)) return undefined;
  if (target?.kind === 'doubtful') return undefined;
  const given = target?.annotation.slots ?? [];
  const lost = own.filter(
    ({ kind, index }) => !given.some((one) => one.kind === kind || one.index === index),
  );
  if (lost.length === 0) return undefined;
  return messages.hiddenBehind(method.name, signature.term.name, tagsFor(method, lost));
}

/** Whether the method hands the parameter to another function in the place of such a value. */
function passesOn({ parameter, slot }: Clash, calls: readonly Resolved[]): boolean {
  return calls.some(({ term, target }) => {
    const slots = withSlots(target)?.annotation.slots ?? [];
    return slots.some(({ kind, index }) => {
      const argument = term.args[index];
      return (
        kind === slot.kind && argument?.kind === 'name' && lookup(argument) === parameter.variable
      );
    });
  });
}

function checkMethod(
  method: FunctionTerm,
  declared: Term,
  calls: readonly Resolved[],
  { ev, reporter }: Checker,
): void {
  ev.begin();
  const value = ev.value(declared);
  const base = annotatedAs(ev, value);
  const own = annotatedAs(ev, ev.value(method))?.annotation.slots ?? [];
  const [clash] = (base ? clashesOf(method, own, base) : []).filter(
    (one) => one.certain || !passesOn(one, calls),
  );
  if (base && clash) {
    const message = messages.overridesSlot(clash.parameter.name ?? '', base.declaration.name);
    return reporter.report(clash.certain ? 'lost-caller' : 'advice', method.place, message);
  }
  const message = hiddenBehind(ev, method, value);
  if (message) reporter.report('advice', method.place, message);
}

function methodIn({ values }: Variable): FunctionTerm | undefined {
  return values.find((value) => value.kind === 'function');
}

export function checkOverrides(notes: Notes, calls: readonly Resolved[], checker: Checker): void {
  for (const { base, baseTypeArgs, interfaces, members, statics } of notes.classes) {
    const types = base ? [instance(base, baseTypeArgs), ...interfaces] : interfaces;
    const sides = [
      ...types.map((type) => [members, type] as const),
      ...(base ? [[statics, base] as const] : []),
    ];
    for (const [own, type] of sides) {
      for (const [name, holder] of own) {
        const method = methodIn(holder);
        if (method && method.params.length > 0) {
          checkMethod(method, member(type, name), calls, checker);
        }
      }
    }
  }
  for (const { method, declared } of notes.implementations) {
    checkMethod(method, declared, calls, checker);
  }
}

/** `const log: Log = new Logger()`, where the class does not say that it implements `Log`. */
export function checkRetyped(notes: Notes, { source, ev, reporter }: Checker): void {
  for (const { node, value, type } of notes.retyped) {
    ev.begin();
    const lineage = lineageOf(ev, ev.value(value));
    const methods = lineage.flatMap(({ kind, term }) =>
      kind === 'instance'
        ? [...term.members].filter(([, holder]) => methodIn(holder)?.params.length)
        : [],
    );
    const asking = methods.filter(([, holder]) => annotatedAs(ev, ev.value(holder)));
    if (asking.length === 0) continue;
    const declared = ev.value(type);
    const isSaid = lineage.some(
      (one) =>
        isA(ev, one, declared) ||
        (one.kind === 'instance' &&
          one.term.interfaces.some((other) => isA(ev, ev.value(other), declared))),
    );
    for (const [name, holder] of isSaid ? [] : asking) {
      const method = methodIn(holder);
      const message = method && hiddenBehind(ev, method, memberOf(ev, declared, name));
      if (message) {
        reporter.report('advice', startOf(node, source), message);
        break;
      }
    }
  }
}

/** An added argument changes `arguments.length`, and what `f.apply(this, arguments)` passes. */
export function checkArguments(notes: Notes, { ev, reporter }: Checker): void {
  for (const [fn, last] of notes.argumentsSeen) {
    if (notes.lowered.has(fn)) continue;
    ev.begin();
    const [first] = annotatedAs(ev, ev.value(fn))?.annotation.slots ?? [];
    if (first && last >= first.index) {
      reporter.report('advice', fn.place, messages.readsArguments(fn.name));
    }
  }
}
