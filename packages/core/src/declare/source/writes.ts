// Records each assignment with the variable that it changes.
import type { ModuleReading } from '../context.js';
import { lookup, membersOf, slot, unalias, unguarded } from '../scope.js';
import {
  ANY_KEY,
  ELEMENT,
  member,
  type Members,
  type Term,
  UNKNOWN,
  type Variable,
} from '../terms.js';

export function applyWrites(reading: ModuleReading): void {
  for (const array of reading.arrays) {
    if (reading.handedOn.has(array.name)) {
      reading.writes.push({ target: member(array, ELEMENT), value: UNKNOWN });
    }
  }
  // Names first: which of them are aliases decides where a write to a property goes.
  for (const { target, value } of reading.writes) {
    if (target.kind !== 'name') continue;
    const assigned = lookup(target);
    // `exports = module.exports = f` assigns once.
    if (assigned !== reading.exports || value.kind !== 'member') assigned?.values.push(value);
  }
  for (const { target, value } of reading.writes) {
    if (target.kind !== 'member' || isSelfBinding(target.name, value)) continue;
    const property = variableAt(target, reading, 0);
    property?.values.push(...(target.name === ANY_KEY ? [UNKNOWN, value] : [value]));
    // An assignment through a cast has not been checked against the property's type.
    if (property && target.object.kind === 'typed') property.typeChecked = false;
  }
}

/** `this.info = this.info.bind(this)` changes nothing that matters here. */
function isSelfBinding(name: string, value: Term): boolean {
  const callee = value.kind === 'call' && value.args.length === 1 ? value.callee : undefined;
  if (callee?.kind !== 'member' || callee.name !== 'bind') return false;
  const bound = unguarded(callee.object);
  return bound.kind === 'member' && bound.name === name;
}

function variableAt(term: Term, reading: ModuleReading, depth: number): Variable | undefined {
  if (term.kind === 'variable') return term;
  if (term.kind === 'name') return lookup(term);
  if (term.kind === 'typed' || term.kind === 'narrowed') {
    return variableAt(term.value, reading, depth);
  }
  if (term.kind !== 'member') return undefined;
  const members = membersAt(term.object, term.name, reading, depth);
  const property = members && slot(members, term.name);
  if (property) property.typeChecked ??= reading.source.syntax === 'typescript';
  return property;
}

/** The members among which a write of `name` through `object` lands. */
function membersAt(
  object: Term,
  name: string,
  reading: ModuleReading,
  depth: number,
): Members | undefined {
  if (object.kind === 'like' || object.kind === 'typed' || object.kind === 'narrowed') {
    return membersAt(object.value, name, reading, depth);
  }
  if (object.kind === 'class') return object.statics;
  if (object.kind === 'object') return object.members;
  if (object.kind === 'typeParameter') {
    const owner = reading.classes.get(object);
    if (owner?.members.has(name)) return owner.members;
    return reading.source.syntax === 'javascript' || name !== ANY_KEY ? owner?.assigned : undefined;
  }
  if (object.kind === 'member' && object.name === 'prototype') {
    const owner = unalias(object.object);
    if (owner.kind === 'class' && owner.members.has(name)) return owner.members;
  }
  const holder = variableAt(object, reading, depth);
  if (!holder) return undefined;
  const [only, ...others] = holder.values;
  const isAlias =
    only &&
    others.length === 0 &&
    (!holder.type || holder.type.kind === 'typed') &&
    ['name', 'member', 'variable', 'typeParameter', 'narrowed'].includes(only.kind);
  const aliased = isAlias && depth < 20 ? membersAt(only, name, reading, depth + 1) : undefined;
  return aliased ?? membersOf(holder);
}
