// Works out what a term comes to. This is no type checker: when unsure, it answers "unknown".
import { GLOBAL_OBJECTS } from '../declare/types/annotate.js';
import { builtinModule } from '../declare/types/builtins.js';
import { declaringScope } from '../declare/scope.js';
import {
  type Import,
  type Module,
  type Name,
  NOTHING,
  type Term,
  UNKNOWN,
  type Variable,
} from '../declare/terms.js';
import { instantiate } from './instances.js';
import { awaited, memberOf } from './members.js';
import { narrow, retyped } from './narrowing.js';
import { parameterType, resultOfCall } from './signatures.js';
import {
  bindingOf,
  either,
  type Env,
  intersection,
  onlyKnown,
  orSubclass,
  orUnknown,
  patched,
  unpatched,
  type Value,
  views,
} from './values.js';
import type { World } from './world.js';

/** How deep one question may go: a few steps for each alias, re-export or base class. */
export const MOST_DEPTH = 400;
/** How much work one question may take. Only generated or mutually recursive code comes near. */
const MOST_STEPS = 20_000;

/** A generic may be entered again with other type arguments, as in `Box<Box<Logger>>`. */
const MOST_NESTING = 4;

/** Marks a term that is being worked out. */
const PENDING: Value = { kind: 'unknown' };

/** Answers questions about one compiled file, and remembers the answers for that long. */
export class Evaluator {
  readonly #known = new Map<Term, Value>();
  readonly #members = new Map<Value, Map<string, Value>>();
  /**
   * Counts the answers that a cycle or a limit has cut short. Those must not go into the cache of
   * members.
   */
  #shortcuts = 0;
  readonly #active = new Map<object, number>();
  #depth = 0;
  #steps = 0;
  /** Set when the current question ran into `MOST_DEPTH`. */
  tooDeep = false;
  /** Names that are being looked for behind `export *`, and barrels that were searched afresh. */
  readonly barrels = new Map<object, { readonly asked: Set<string>; searched: boolean }>();

  constructor(readonly world: World) {}

  /** Starts a new question, with its own limits. */
  begin(): void {
    this.#steps = 0;
    this.tooDeep = false;
  }

  /** Runs a step that may recurse, unless it is already running or a limit has been reached. */
  guard<T>(key: object, fallback: T, step: () => T, most = MOST_NESTING): T {
    const running = this.#active.get(key) ?? 0;
    if (!this.#enter(running < most)) return fallback;
    this.#active.set(key, running + 1);
    const result = step();
    this.#depth--;
    this.#active.set(key, running);
    return result;
  }

  /**
   * Counts one more level of recursion. Returns false if that is not allowed or a limit is reached.
   */
  #enter(isAllowed: boolean): boolean {
    this.tooDeep ||= this.#depth >= MOST_DEPTH;
    const may = isAllowed && this.#depth < MOST_DEPTH && ++this.#steps <= MOST_STEPS;
    if (may) this.#depth++;
    else this.#shortcuts++;
    return may;
  }

  value(term: Term, env?: Env): Value {
    switch (term.kind) {
      case 'unknown':
        return UNKNOWN;
      case 'primitive':
        return term;
      case 'nothing':
        return NOTHING;
      case 'name':
        return this.#name(term, env);
      case 'function':
      case 'class':
      case 'object':
      case 'generic':
        return { kind: term.kind, term, env } as Value;
    }
    return env ? this.#under(term, env) : this.#remembered(term);
  }

  #under(term: Term, env: Env): Value {
    return this.guard<Value>(term, UNKNOWN, () => this.#compute(term, env));
  }

  #remembered(term: Term): Value {
    let value = this.#known.get(term);
    if (value && value !== PENDING) return value;
    if (!this.#enter(value !== PENDING)) return UNKNOWN;
    this.#known.set(term, PENDING);
    value = this.#compute(term, undefined);
    this.#depth--;
    this.#known.set(term, value);
    return value;
  }

  /** What a property holds, given what it held before the module's assignments to it. */
  assigned(variable: Variable, before: Value, env: Env): Value {
    if (before.kind === 'nothing' || variable.type) return this.value(variable, env);
    return this.guard<Value>(variable, UNKNOWN, () => this.#variable(variable, before, env));
  }

  #compute(term: Term, env: Env): Value {
    switch (term.kind) {
      case 'variable':
        return this.#variable(term, NOTHING, env);
      case 'import':
        return this.#import(term);
      case 'interop':
        return { kind: 'interop', of: this.value(term.module, env) };
      case 'member':
        return orUnknown(this.#member(this.value(term.object, env), term.name));
      case 'narrowed':
        return narrow(this, term, env);
      case 'known':
        return onlyKnown(this.value(term.value, env));
      case 'unchanged':
        return unpatched(this.value(term.value, env));
      case 'like':
        return orSubclass(this.value(term.value, env));
      case 'await':
        return awaited(this, this.value(term.value, env));
      case 'union':
        return either(this.#all(term.options, env));
      case 'intersection':
        return intersection(this.#all(term.options, env));
      case 'typed':
        return retyped(this, this.value(term.value, env), this.value(term.type, env));
      case 'instance':
        return instantiate(this, this.value(term.of, env), term.typeArgs, env);
      case 'call':
        return resultOfCall(this, term, env);
      case 'parameter':
        return orUnknown(parameterType(this, this.value(term.of, env), term.index, term.call, env));
      case 'typeParameter':
        return bindingOf(env, term)?.get() ?? this.value(term.fallback, env);
      default:
        return this.value(term, env);
    }
  }

  /**
   * Caches members, since many variables share a type, and finding a member of a large union is
   * slow.
   */
  #member(object: Value, name: string): Value {
    if (object.kind === 'unknown') return object;
    // A module's exports are not cached: the answer for `export *` may depend on which other
    // modules are being searched.
    if (object.kind === 'module' || object.kind === 'interop') return memberOf(this, object, name);
    let members = this.#members.get(object);
    if (!members) this.#members.set(object, (members = new Map()));
    let value = members.get(name);
    if (!value) {
      const before = this.#shortcuts;
      value = memberOf(this, object, name);
      if (this.#shortcuts === before) members.set(name, value);
    }
    return value;
  }

  #name(term: Name, env: Env): Value {
    const scope = declaringScope(term);
    if (!scope) {
      const imported = this.world.autoImport(term);
      return imported ? this.value(imported) : this.#global(term.name);
    }
    const variable = scope.names.get(term.name);
    return variable ? this.value(variable, scope.kind === 'local' ? env : undefined) : UNKNOWN;
  }

  #global(name: string): Value {
    if (name === 'undefined') return NOTHING;
    const { globals } = this.world;
    if (globals) {
      const all: Value = { kind: 'module', term: globals };
      const annotated = GLOBAL_OBJECTS.includes(name) ? all : memberOf(this, all, name);
      if (annotated.kind !== 'nothing') return views([annotated, UNKNOWN]);
    }
    const builtin = builtinModule('language').scope.names.get(name);
    return builtin ? this.value(builtin) : UNKNOWN;
  }

  #variable({ type, values, members }: Variable, before: Value, env: Env): Value {
    if (type) return patched(this.value(type, env), members, env, true);
    const [only] = values;
    const isSingle = only && values.length === 1 && before === NOTHING;
    const value = isSingle ? this.value(only, env) : either([before, ...this.#all(values, env)]);
    return patched(value, members, env);
  }

  #all(terms: readonly Term[], env: Env): Value[] {
    return terms.map((term) => this.value(term, env));
  }

  #import(request: Import): Value {
    const { annotated, candidates, fork } = this.world.load(request);
    const valueOf = (term: Module | undefined): Value =>
      term ? { kind: 'module', term } : NOTHING;
    const each = candidates.map(({ types, code }) =>
      views([valueOf(types), orUnknown(valueOf(code))]),
    );
    return views([valueOf(annotated), orUnknown(either(each, fork))]);
  }
}
