// The types of keys that are read under a prefix or in a set, as by React's `useScopedT`.
import type {
  IfStrict,
  KeysIn,
  Known,
  KnownKey,
  OrSentence,
  Prefixed,
  Unlisted,
  ValuesIn,
  ValuesOf,
} from './key-types.js';

type Starts<Key> = Key extends `${infer Head}.${infer Tail}`
  ? Head | `${Head}.${Starts<Tail>}`
  : never;
type Sets = CallerInfoSets[Known & keyof CallerInfoSets];
type KnownScope = Starts<Exclude<KnownKey, Prefixed>> | `${KeysIn<Sets>}:`;

/** What some keys start with, up to a dot, or the name of a set and a colon. */
export type AnyScope = IfStrict<KnownScope, KnownScope | (string & Unlisted)>;

type Below<Key, Prefix extends string> = Key extends `${Prefix}.${infer Rest}` ? Rest : never;
type KnownIn<Scope extends string> = Scope extends `${infer Name}:`
  ? ValuesIn<Sets, Name> & string
  : Below<KnownKey, Scope>;

/** The keys of a scope, as a call in it writes them. */
export type KeyIn<Scope extends string> = IfStrict<
  KnownIn<Scope>,
  KnownIn<Scope> | (string & Unlisted)
>;

/** The key that such a call reads. */
export type WholeKey<Scope extends string, Key extends string> = Scope extends `${string}:`
  ? Key
  : `${Scope}.${Key}`;

/** `Alone`, for a call in a scope. */
export type AloneIn<Scope extends string, Key> =
  Key extends KnownIn<Scope> ? OrSentence<Key, ValuesOf<WholeKey<Scope, Key>>> : KnownIn<Scope>;
