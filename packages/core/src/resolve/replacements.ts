// What a member is after assignments that stand in plain sight, as in `log.info = console.log`.
import { isBuiltin } from '../declare/types/builtins.js';
import { ANY_KEY, ELEMENT, type FunctionTerm, type Variable } from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { baseOf, lineageOf } from './instances.js';
import {
  either,
  type Env,
  map,
  orUnknown,
  type Patched,
  patched,
  type Single,
  singles,
  type Value,
} from './values.js';

/** Whether the member is a property with a type of its own, and not a method or a literal's member. */
function hasDeclaredType(ev: Evaluator, value: Value, name: string): boolean {
  const lineage = lineageOf(ev, value);
  const find = (key: string): Variable | undefined =>
    lineage.map(({ term }) => term.members.get(key)).find(Boolean);
  return (find(name) ?? find(ANY_KEY))?.type !== undefined;
}

function functionsIn(ev: Evaluator, { values }: Variable, env: Env): FunctionTerm[] {
  // In `list[i] = list[j]`, asking again can find nothing new.
  const ask = (): Single[] => singles(either(values.map((value) => ev.value(value, env))));
  const assigned = ev.guard(values, [], ask, 1);
  return assigned.flatMap((single) => (single.kind === 'function' ? single.term : []));
}

/** What `before`, the member `name` of an object, is once a module's assignments to it count. */
export function afterWrites(
  ev: Evaluator,
  { base, members, env, underType }: Omit<Patched, 'kind'>,
  name: string,
  before: Value,
): Value {
  const writes = members.get(name);
  if (!writes || name === ELEMENT) return before;
  const isData = underType && !singles(before).some(({ kind }) => kind === 'function');
  // TypeScript holds what is assigned to the property's type. But `console.log` fits any function's.
  const keepsType =
    writes.typeChecked &&
    (isData || hasDeclaredType(ev, base, name)) &&
    !functionsIn(ev, writes, env).some(({ place }) => isBuiltin(place.file));
  return keepsType ? patched(before, writes.members, env, true) : ev.assigned(writes, before, env);
}

/** Whether `value[key] = …` may have replaced what is called. */
export function mayReplace(ev: Evaluator, { base, env }: Patched, writes: Variable): boolean {
  if (writes.typeChecked && hasDeclaredType(ev, base, ANY_KEY)) return false;
  if (base.kind === 'object' && !base.term.isType) return true;
  // Instances are given data in this way all the time. Only a function is likely to replace a method.
  return lineageOf(ev, base).length > 0 && functionsIn(ev, writes, env).length > 0;
}

/** The value itself or, for an array, one that also holds what the module puts into it. */
export function withElements(ev: Evaluator, { base, members, env }: Patched): Value {
  const added = members.get(ELEMENT);
  const widen = (value: Value, more: Variable): Value =>
    map(value, (single) => {
      if (single.kind === 'patched') return { ...single, base: widen(single.base, more) };
      // A pair that grows is a plain array again.
      const isTuple =
        single.kind === 'object' && single.term.members.has('0') && !single.term.isType;
      if (isTuple) return orUnknown(widen(baseOf(ev, single), more));
      const item = single.kind === 'object' && single.term.members.has('flatMap') && single.env;
      if (!item) return single;
      return { ...single, env: { ...item, get: () => either([item.get(), ev.value(more, env)]) } };
    });
  return added ? widen(base, added) : base;
}
