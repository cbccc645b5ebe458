// Declarations that need no file: the runtime's, and the parts of the language that carry a type
// from one place to another. They go through the same extractor as any module.
import { extract } from '../extract.js';
import { FORMAT, RUNTIME } from '../file-names.js';
import { FRAMEWORK_GLOBALS, FRAMEWORKS, isFramework } from './frameworks.js';
import { parseSource } from '../parse.js';
import { AWAITED, ELEMENT, INSTANCE, type Module, RESULT, SLOT_KINDS } from '../terms.js';

const SOURCES: Readonly<Record<string, string>> = {
  [RUNTIME]: `
    ${SLOT_KINDS.map((marker) => `function ${marker}(): unknown;`).join('\n')}
    function takeCaller(): unknown;
    /** @caller at */
    function here(at?: unknown): unknown;
    /** @callerResources from */
    function resources(from?: unknown): unknown;
    /** @resourceKey key @callerResources from */
    function t(key: string, values?: unknown, from?: unknown): string;
    /** @resourceKey key @callerResources from */
    function rich(key: string, values?: unknown, from?: unknown): unknown;
    /** @callerResources from */
    function matchLocale(wanted: unknown, from?: unknown): unknown;
    /** @callerResources from */
    function shippedLocales(from?: unknown): unknown;
    function setLocale(): void;`,

  [FORMAT]: `
    function receive(): unknown;
    function receiveResources(): unknown;
    function inherit(): unknown;
    function unpack(): unknown;
    function peek(): unknown;
    function handedOn<T>(lookup: T): T;`,

  // `More` is never declared: it says that there are members beyond these.
  language: `${FRAMEWORK_GLOBALS}
    interface PromiseLike<T> extends More {
      '${AWAITED}': T;
      then<U>(done: (value: T) => U | Promise<U>): Promise<U>;
      then(done: (value: T) => unknown, failed: unknown): Promise<unknown>;
      finally(): Promise<T>;
    }
    interface Iterable<T> extends More { '${ELEMENT}': T }
    interface Array<T> extends Iterable<T> {
      [index: number]: T;
      ${['at', 'pop', 'shift'].map((name) => `${name}(): T;`).join(' ')}
      ${['find', 'findLast'].map((name) => `${name}<S extends T>(test: (item: T) => item is S): S;`).join(' ')}
      ${['forEach', 'some', 'every', 'findIndex']
        .map((name) => `${name}(visit: (item: T) => unknown): unknown;`)
        .join(' ')}
      ${['sort', 'toSorted'].map((name) => `${name}(order: (a: T, b: T) => unknown): T[];`).join(' ')}
      ${['slice', 'splice', 'reverse', 'toReversed'].map((name) => `${name}(): T[];`).join(' ')}
      filter<S extends T>(test: (item: T) => item is S): S[];
      map<U>(visit: (item: T) => U): U[];
      flatMap<U>(visit: (item: T) => U | U[]): U[];
      ${['reduce', 'reduceRight'].map((name) => `${name}(visit: (sum: unknown, item: T) => unknown): unknown;`).join(' ')}
      concat<U>(...more: (U | U[])[]): (T | U)[];
      values(): Iterable<T>;
      entries(): Iterable<[number, T]>;
      push(...items: T[]): number;
    }
    class Set<T> extends More { '${ELEMENT}': T; forEach(visit: (item: T) => unknown): void; values(): Iterable<T> }
    class Map<K, V> extends More {
      '${ELEMENT}': [K, V];
      get(): V;
      forEach(visit: (value: V, key: K) => unknown): void;
      keys(): Iterable<K>;
      values(): Iterable<V>;
      entries(): Iterable<[K, V]>;
    }
    class WeakMap<K, V> extends More { get(): V }
    function arrayOf<T>(item: T): T[];
    interface ArrayConstructor extends More {
      new <T>(): T[];
      isArray(value: unknown): value is unknown[];
      from<T>(items: Iterable<T>): T[];
      from(items: unknown, visit: unknown): unknown;
    }
    interface ObjectConstructor extends More {
      values<T>(table: Record<string, T>): T[];
      entries<T>(table: Record<string, T>): [string, T][];
    }
    type Settled<T> = T | Promise<T>;
    interface PromiseConstructor extends More {
      resolve<T>(value: Settled<T>): Promise<T>;
      all<A, B, C, D>(values: [Settled<A>, Settled<B>, Settled<C>, Settled<D>]): Promise<[A, B, C, D]>;
    }
    const Array: ArrayConstructor, Object: ObjectConstructor, Promise: PromiseConstructor;
    const console: { [name: string]: (...values: unknown[]) => void };
    type Promise<T> = PromiseLike<T>;
    type ReadonlyArray<T> = T[];
    type ReadonlySet<T> = Set<T>;
    type ReadonlyMap<K, V> = Map<K, V>;
    ${['AsyncIterable', 'IterableIterator', 'Generator', 'AsyncGenerator'].map((name) => `type ${name}<T> = Iterable<T>;`).join(' ')}
    type Record<K, V> = { [key: string]: V };
    type Awaited<T> = T['${AWAITED}'];
    type ReturnType<T> = T['${RESULT}'];
    type InstanceType<T> = T['${INSTANCE}'];
    ${['Readonly', 'Partial', 'Required', 'NonNullable', 'Pick', 'Omit', 'Exclude']
      .map((name) => `type ${name}<T> = T;`)
      .join(' ')}`,
};

export function isBuiltin(file: string): boolean {
  return Object.hasOwn(SOURCES, file) || isFramework(file);
}

const modules = new Map<string, Module>();

/** Its functions have the builtin's name as their `place.file`. */
export function builtinModule(name: string): Module {
  let module = modules.get(name);
  if (!module) {
    const source = parseSource('builtin.d.ts', SOURCES[name] ?? FRAMEWORKS[name] ?? '');
    const { scope, exports, ...rest } = extract({ ...source, file: name }).module;
    module = { ...rest, scope, format: 'esm', exports: { ...exports, members: scope.names } };
    modules.set(name, module);
  }
  return module;
}
