import type { Values } from '../messages/message.js';

declare global {
  /** Package name → key → its values. A package's `.callerinfo/keys.d.ts` adds its own. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
  interface CallerInfoKeys {}
}

type Packages = CallerInfoKeys[keyof CallerInfoKeys];
type KeysIn<Package> = Package extends unknown ? keyof Package & string : never;
type ValuesIn<Package, Key> = Package extends unknown ? Package[Key & keyof Package] : never;

/** Any string will do, since the plugin checks keys; the intersection keeps the known ones on offer. */
export type AnyKey = KeysIn<Packages> | (string & Record<never, never>);
export type ValuesOf<Key> = Key extends KeysIn<Packages> ? ValuesIn<Packages, Key> : Values;
