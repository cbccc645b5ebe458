import {
  type Members,
  type Name,
  type Scope,
  type Term,
  UNDEFINED,
  UNKNOWN,
  type Variable,
  variable,
} from './terms.js';

export function childScope(parent: Scope, kind: Scope['kind'] = 'local'): Scope {
  return { parent, names: new Map(), kind };
}

/** The variable of that name, made on first use. */
export function slot(members: Members, name: string): Variable {
  let found = members.get(name);
  if (!found) members.set(name, (found = variable()));
  return found;
}

/**
 * Adds a value to a variable. Most get only one, and V8 would reserve room for seventeen at the
 * first `push`.
 */
export function give(holder: Variable, value: Term): void {
  if (holder.values.length === 0) holder.values = [value];
  else holder.values.push(value);
}

export function membersOf(holder: Variable): Members {
  return (holder.members ??= new Map());
}

/** The scope that declares the name, or `undefined` for a global. */
export function declaringScope({ name, scope }: Name): Scope | undefined {
  let current: Scope | undefined = scope;
  while (current && current.kind !== 'with' && !current.names.has(name)) current = current.parent;
  return current;
}

/** The variable that the name refers to, or `undefined` for a global. */
export function lookup(name: Name): Variable | undefined {
  const scope = declaringScope(name);
  return scope && (scope.names.get(name.name) ?? variable(UNKNOWN));
}

/** The term without the guards around it, for questions about how it was written. */
export function unguarded(term: Term): Term {
  return term.kind === 'narrowed' ? unguarded(term.value) : term;
}

/** What a name stands for through any number of `const a = b`. */
export function unalias(start: Term): Term {
  let term = unguarded(start);
  for (let steps = 0; term.kind === 'name' && steps < 100; steps++) {
    const [only, ...others] = lookup(term)?.values ?? [];
    if (!only || others.length > 0) break;
    term = unguarded(only);
  }
  return term;
}

/** Whether an argument is missing or a literal `undefined`. */
export function isOmitted(written: Term | undefined): boolean {
  const argument = written && unguarded(written);
  if (argument?.kind === 'name') return argument.name === 'undefined' && !lookup(argument);
  return argument === undefined || argument === UNDEFINED;
}
