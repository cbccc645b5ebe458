// Declarations that promise one thing to their callers while another runs. A call is filled by the
// receiver's static type, and nothing in the language makes an override keep that type's parameters.
import { isBuiltin } from '../declare/types/builtins.js';
import { lookup, unguarded } from '../declare/scope.js';
import { type FunctionTerm, instance, member, type Term, type Variable } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import { isInstalled } from '../files/paths.js';
import type { Slot } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { inheritance } from '../resolve/inheritance.js';
import { lineageOf } from '../resolve/instances.js';
import { memberOf } from '../resolve/members.js';
import { isA } from '../resolve/narrowing.js';
import { type Clash, clashesOf } from '../resolve/overrides.js';
import { callable } from '../resolve/signatures.js';
import { type Annotated, overloaded, targetOf, withSlots } from '../resolve/targets.js';
import { type InstanceValue, singles, unpatched, type Value } from '../resolve/values.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';
import type { ResolvedCall } from '../sites/resolve-calls.js';

function annotatedAs(ev: Evaluator, value: Value): Annotated | undefined {
  return withSlots(targetOf(ev, value, 'call'));
}

/** The tags that would give a signature these slots. */
function tagsFor({ params }: FunctionTerm, slots: readonly Slot[]): string {
  const tagOf = (slot: Slot): string => {
    const quoted =
      slot.kind === 'argumentText' ? [slot.sourceProperty ?? params[slot.source]?.name] : [];
    const tag = slot.kind === 'rest' ? 'caller' : slot.kind;
    return [`@${tag}`, slot.property ?? params[slot.index]?.name ?? 'at', ...quoted].join(' ');
  };
  return `/** ${slots.map(tagOf).join(' ')} */`;
}

/** What to say if calls of `declared` leave out something that `method` asks for. */
function hiddenBehind(ev: Evaluator, method: FunctionTerm, declared: Value): string | undefined {
  const own = annotatedAs(ev, ev.value(method))?.annotation.slots ?? [];
  if (own.length === 0) return undefined;
  const [signature] = singles(callable(ev, declared, 'call'));
  const target = targetOf(ev, declared, 'call');
  if (signature?.kind !== 'function' || target?.kind === 'doubtful') return undefined;
  // The user cannot add tags to a builtin or an installed declaration.
  const { file } = signature.term.place;
  if (isBuiltin(file) || isInstalled(file)) return undefined;
  const given = target?.annotation.slots ?? [];
  const lost = own.filter(
    ({ kind, index }) => !given.some((slot) => slot.kind === kind || slot.index === index),
  );
  if (lost.length === 0) return undefined;
  return messages.hiddenBehind(method.name, signature.term.name, tagsFor(method, lost));
}

/** Whether the method hands the parameter to another function in the place of such a value. */
function passesOn({ parameter, slot }: Clash, calls: readonly ResolvedCall[]): boolean {
  return calls.some(({ note: { term }, target }) => {
    const slots = withSlots(target)?.annotation.slots ?? [];
    return slots.some(({ kind, index }) => {
      const argument = term.args.map(unguarded)[index];
      return (
        kind === slot.kind && argument?.kind === 'name' && lookup(argument) === parameter.variable
      );
    });
  });
}

/** The first parameter of the method that calls of `declared` would fill with something else. */
function clashWith(
  ev: Evaluator,
  method: FunctionTerm,
  declared: Value,
  isMeant: (clash: Clash) => boolean,
): (Clash & { readonly base: string }) | undefined {
  const base = annotatedAs(ev, declared);
  if (!base) return undefined;
  const own = annotatedAs(ev, ev.value(method))?.annotation.slots ?? [];
  const clash = clashesOf(method, own, base).find(
    (candidate) => candidate.certain || !isMeant(candidate),
  );
  return clash && { ...clash, base: base.declaration.name };
}

function checkMethod(
  method: FunctionTerm,
  declared: Term,
  calls: readonly ResolvedCall[],
  { ev, reporter }: Compilation,
): void {
  ev.begin();
  const value = ev.value(declared);
  const clash = clashWith(ev, method, value, (candidate) => passesOn(candidate, calls));
  if (clash) {
    const message = messages.overridesSlot(clash.parameter.name ?? '', clash.base);
    return reporter.report(clash.certain ? 'lost-caller' : 'advice', method.place, message);
  }
  const message = hiddenBehind(ev, method, value);
  if (message) reporter.report('advice', method.place, message);
}

/**
 * Advises on an override of a `@conditional` method, since nothing at the override shows that its
 * calls are removed too.
 */
function checkRemoved(method: FunctionTerm, { ev, reporter }: Compilation): void {
  ev.begin();
  const own = overloaded(ev, method, undefined);
  if (own?.kind === 'annotated' && own.annotation.conditions.length > 0) return;
  const conditions = inheritance(ev, method, own)?.annotation.conditions ?? [];
  if (conditions.length === 0) return;
  reporter.report('advice', method.place, messages.removedOverride(method.name, conditions));
}

function methodIn({ values }: Variable): FunctionTerm | undefined {
  return values.find((value) => value.kind === 'function');
}

export function checkOverrides(
  compilation: Compilation,
  { calls }: Pick<CallsAndActions, 'calls'>,
): void {
  const { notes, ev, reporter } = compilation;
  for (const { base, baseTypeArgs, interfaces, members, statics, place } of notes.classes) {
    if (base && interfaces.length > 0) {
      ev.begin();
      const inherited = [...methodsOf(ev, ev.value(instance(base)))].filter(
        ([name]) => !members.has(name),
      );
      const message = interfaces
        .map((type) => firstMisfit(ev, inherited, ev.value(type)))
        .find(Boolean);
      if (message) reporter.report('advice', place, message);
    }
    const types = base ? [instance(base, baseTypeArgs), ...interfaces] : interfaces;
    const sides = [
      ...types.map((type) => [members, type] as const),
      ...(base ? [[statics, base] as const] : []),
    ];
    for (const [own, type] of sides) {
      for (const [name, holder] of own) {
        const method = methodIn(holder);
        if (method && method.params.length > 0) {
          checkMethod(method, member(type, name), calls, compilation);
        }
      }
    }
  }
  for (const { method } of notes.overrides) checkRemoved(method, compilation);
  for (const { method, declared } of notes.implementations) {
    checkMethod(method, declared, calls, compilation);
  }
}

/** The methods with parameters that an instance has from its classes, by name. */
function methodsOf(ev: Evaluator, value: Value): Map<string, FunctionTerm> {
  const methods = new Map<string, FunctionTerm | undefined>();
  for (const { kind, term } of lineageOf(ev, value)) {
    for (const [name, holder] of kind === 'instance' ? term.members : []) {
      if (!methods.has(name)) methods.set(name, methodIn(holder));
    }
  }
  return new Map(
    [...methods].filter((entry): entry is [string, FunctionTerm] => !!entry[1]?.params.length),
  );
}

/** What to say of the first method that does not fit a type which the instance is known by. */
function firstMisfit(
  ev: Evaluator,
  methods: Iterable<[string, FunctionTerm]>,
  declared: Value,
): string | undefined {
  for (const [name, method] of methods) {
    ev.begin();
    const signature = memberOf(ev, declared, name);
    const clash = clashWith(ev, method, signature, () => false);
    const message = clash
      ? messages.standsIn(method.name, clash.parameter.name ?? '', clash.base)
      : hiddenBehind(ev, method, signature);
    if (message) return message;
  }
  return undefined;
}

/** `const log: Log = new Logger()` or `run(logger)`, where the class does not say that it is a `Log`. */
export function checkConversions({ tree, notes, ev, reporter }: Compilation): void {
  const instances = new Map<Value, InstanceValue | undefined>();
  for (const conversion of notes.conversions) {
    const { value, type } = conversion;
    ev.begin();
    const object = ev.value(value);
    if (!instances.has(object)) {
      instances.set(
        object,
        singles(unpatched(object)).find((single) => single.kind === 'instance'),
      );
    }
    const own = instances.get(object);
    if (!own || isBuiltin(own.term.place.file)) continue;
    const declared = ev.value(type);
    if (singles(declared).length === 0) continue;
    // If the class itself names the type, the mismatch has already been reported at the method.
    const isSaid = lineageOf(ev, object).some(
      (ancestor) =>
        isA(ev, ancestor, declared) ||
        (ancestor.kind === 'instance' &&
          ancestor.term.interfaces.some((other) => isA(ev, ev.value(other), declared))),
    );
    const message = isSaid ? undefined : firstMisfit(ev, methodsOf(ev, own), declared);
    if (message) {
      reporter.report(
        'advice',
        startOf(tree.at(conversion).node, tree),
        message,
        `${own.term.place.file} ${message}`,
      );
    }
  }
}

/** An added argument changes `arguments.length`, and what `f.apply(this, arguments)` passes. */
export function checkArguments({ notes, ev, reporter }: Compilation): void {
  for (const [fn, last] of notes.argumentsSeen) {
    if (notes.lowered.has(fn)) continue;
    ev.begin();
    const [first] = withSlots(overloaded(ev, fn, undefined))?.annotation.slots ?? [];
    if (first && last >= first.index) {
      reporter.report('advice', fn.place, messages.readsArguments(fn.name));
    }
  }
}
