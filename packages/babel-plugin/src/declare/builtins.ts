// Declarations that need no file: the runtime's, and the parts of the language that carry a type
// from one place to another. They go through the same extractor as any module.
import { extract } from './extract.js';
import { parseSource } from './parse.js';
import { AWAITED, ELEMENT, INSTANCE, type Module, RESULT, SLOT_KINDS } from './terms.js';

export const RUNTIME = '@callerinfo/runtime';
/** The only entry of the runtime that emitted code imports. Its name is the format's version. */
export const FORMAT = `${RUNTIME}/v1`;

const SOURCES = {
  [RUNTIME]: `
    ${SLOT_KINDS.map((marker) => `function ${marker}(): unknown;`).join('\n')}
    /** @caller at */
    function here(at?: unknown): unknown;
    /** @callerResources from */
    function resources(from?: unknown): unknown;
    /** @resourceKey key @callerResources from */
    function t(key: string, values?: unknown, from?: unknown): string;`,

  [FORMAT]: `
    function receive(): unknown;
    function receiveResources(): unknown;`,

  // `More` is never declared: it says that there are members beyond these.
  language: `
    interface PromiseLike<T> extends More {
      '${AWAITED}': T;
      then(done: (value: T) => unknown): Promise<unknown>;
      finally(): Promise<T>;
    }
    interface Iterable<T> extends More { '${ELEMENT}': T }
    interface Array<T> extends Iterable<T> {
      [index: number]: T;
      ${['at', 'pop', 'shift'].map((name) => `${name}(): T;`).join(' ')}
      ${['find', 'findLast'].map((name) => `${name}(test: (item: T) => unknown): T;`).join(' ')}
      ${['forEach', 'map', 'flatMap', 'some', 'every', 'findIndex']
        .map((name) => `${name}(visit: (item: T) => unknown): unknown;`)
        .join(' ')}
      filter(test: (item: T) => unknown): T[];
      slice(): T[];
      push(...items: T[]): number;
    }
    class Set<T> extends More { '${ELEMENT}': T; forEach(visit: (item: T) => unknown): void; values(): Iterable<T> }
    class Map<K, V> extends More { get(): V; forEach(visit: (value: V, key: K) => unknown): void; values(): Iterable<V> }
    class WeakMap<K, V> extends More { get(): V }
    type Promise<T> = PromiseLike<T>;
    type ReadonlyArray<T> = T[];
    type ReadonlySet<T> = Set<T>;
    type ReadonlyMap<K, V> = Map<K, V>;
    type AsyncIterable<T> = Iterable<T>;
    type Record<K, V> = { [key: string]: V };
    type Awaited<T> = T['${AWAITED}'];
    type ReturnType<T> = T['${RESULT}'];
    type InstanceType<T> = T['${INSTANCE}'];
    ${['Readonly', 'Partial', 'Required', 'NonNullable', 'Pick', 'Omit']
      .map((name) => `type ${name}<T> = T;`)
      .join(' ')}`,
};

export type Builtin = keyof typeof SOURCES;

const modules = new Map<Builtin, Module>();

/** Its functions have the builtin's name as their `place.file`. */
export function builtinModule(name: Builtin): Module {
  let module = modules.get(name);
  if (!module) {
    const source = parseSource('builtin.d.ts', SOURCES[name]);
    const { scope, exports, ...rest } = extract({ ...source, file: name }).module;
    module = { ...rest, scope, format: 'esm', exports: { ...exports, members: scope.names } };
    modules.set(name, module);
  }
  return module;
}
