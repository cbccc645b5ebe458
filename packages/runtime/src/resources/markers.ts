import type { Values } from '../messages/message.js';
import { unknownCaller } from '../sites/caller.js';
import type { Alone, AnyKey, AsCallback, IfStrict, Rest, ValuesOf } from './key-types.js';
import type { Resources } from './resources.js';
import { View } from './view.js';

/**
 * As a parameter's default, asks for the `Resources` that the calling file sees. A call that was not
 * filled gets `fallback`.
 */
export function callerResources(fallback: Resources = new View(unknownCaller)): Resources {
  return fallback;
}

/** The `Resources` of the file where `resources()` is written. */
export function resources(from: Resources = callerResources()): Resources {
  return from;
}

interface Lookup {
  /**
   * The formatted text of `key` for the file where `t` is called: `resources().string(key, values)`.
   * @resourceKey key
   */
  <Key extends AnyKey>(key: Key, ...rest: Rest<ValuesOf<Key>, [from?: Resources]>): string;
}

interface Callback {
  /** @resourceKey key */
  <Key extends AnyKey>(key: Key, ...rest: AsCallback): string;
}

interface Strict {
  /** @resourceKey key */
  <Key extends string>(key: Alone<Key>): string;
  /** Resources that are passed by hand may be any package's. */
  (key: string, values: Values | undefined, from: Resources): string;
}

export const t = function t(
  key: string,
  values?: Values,
  from: Resources = callerResources(),
): string {
  // As in i18next's `t('hi', 'Default', { name })`.
  if (!from.string) throw new TypeError('t takes no default text');
  return from.string(key, values);
} as Callback & IfStrict<Strict, unknown> & Lookup;
