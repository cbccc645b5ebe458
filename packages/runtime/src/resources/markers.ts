import type { Values } from '../messages/message.js';
import { unknownCaller } from '../sites/caller.js';
import type { Resources } from './resources.js';
import { View } from './view.js';

declare global {
  /** Package name → key → its values. A package's `.callerinfo/keys.d.ts` adds its own. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
  interface CallerInfoKeys {}
}

type Packages = CallerInfoKeys[keyof CallerInfoKeys];
type KeysIn<Package> = Package extends unknown ? keyof Package & string : never;
type ValuesIn<Package, Key> = Package extends unknown ? Package[Key & keyof Package] : never;

/** Any string will do, since the plugin checks keys; the intersection keeps the known ones on offer. */
type AnyKey = KeysIn<Packages> | (string & Record<never, never>);
type ValuesOf<Key> = Key extends KeysIn<Packages> ? ValuesIn<Packages, Key> : Values;

/** As a parameter's default, asks for the `Resources` that the calling file sees. */
export function callerResources(): Resources {
  return new View(unknownCaller);
}

/** The `Resources` of the file where `resources()` is written. */
export function resources(from: Resources = callerResources()): Resources {
  return from;
}

/**
 * The formatted text of `key` for the file where `t` is called: `resources().string(key, values)`.
 * @resourceKey key
 */
export function t<Key extends AnyKey>(
  key: Key,
  values?: ValuesOf<Key>,
  from: Resources = callerResources(),
): string {
  return from.string(key, values as Values | undefined);
}
