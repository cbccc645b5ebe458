/* eslint-disable @typescript-eslint/no-empty-object-type -- filled by declaration merging */
import type { Values } from '../messages/message.js';

// A call's type cannot depend on its file. So where a program holds several packages, it takes what any of them would.
declare global {
  /** Package name → key → its values. A package's `.callerinfo/keys.d.ts` adds its own. */
  interface CallerInfoKeys {}
  /** For a package that sets `strict`: key → the names of its tags, if it has any. */
  interface CallerInfoTags {}
  /** Package name → the name of a set → its keys. */
  interface CallerInfoSets {}
  /** Package name → what may stand before a key of its default set, as in i18next's `strings:title`. */
  interface CallerInfoPrefixes {}
  /** The names of libraries whose source may be in the program. */
  interface CallerInfoLinked {}
}

/** Without a library's keys, any call may be one of its. */
export type Known = [keyof CallerInfoLinked] extends [keyof CallerInfoKeys]
  ? keyof CallerInfoKeys
  : never;
type Packages = CallerInfoKeys[Known];
export type KeysIn<Package> = Package extends unknown ? keyof Package & string : never;
/** TypeScript would list all keys again for each `keyof Package` here. */
export type ValuesIn<Package, Key> = Key extends string
  ? Package extends Record<Key, infer Given>
    ? Given
    : never
  : never;
export type KnownKey = KeysIn<Packages>;

export type IfStrict<Then, Else> = [Known] extends [never]
  ? Else
  : [Known] extends [keyof CallerInfoTags]
    ? Then
    : Else;

/** An editor does not offer a string that is in an intersection with this. */
export type Unlisted = Record<never, never>;
export type Prefixed = `${CallerInfoPrefixes[Known & keyof CallerInfoPrefixes]}${string}`;
type Offered<Key> = Key extends Prefixed ? Key & Unlisted : Key;
type OfferedKey = [keyof CallerInfoPrefixes] extends [never] ? KnownKey : Offered<KnownKey>;

/** Any key that `t` knows, for keys that are kept as data. Without `keys.d.ts`, any string. */
export type ResourceKey = [KnownKey] extends [never] ? string : OfferedKey;

/** Unless strict, any string will do, since the plugin checks keys. */
export type AnyKey = IfStrict<OfferedKey, OfferedKey | (string & Unlisted)>;
export type ValuesOf<Key> = IfStrict<
  ValuesIn<Packages, Key>,
  Key extends KnownKey ? ValuesIn<Packages, Key> : Values
>;

type TagsOf<Names, Tag> = [Names] extends [never] ? unknown : Record<Names & string, Tag>;

/** The values of `Key`, and a `Tag` for each of its tags. */
export type WithTags<Key, Tag, Name = Known> = Name extends keyof CallerInfoTags & Known
  ? ValuesIn<CallerInfoKeys[Name], Key> & TagsOf<ValuesIn<CallerInfoTags[Name], Key>, Tag>
  : never;

/** The arguments after the key. */
export type Rest<Given, More extends unknown[] = []> = IfStrict<
  [values: Given | ({} extends Given ? undefined : never), ...more: More],
  [values?: Given, ...more: More]
>;

/** What `keys.map(t)` passes after the key. With `number`, a stand-in for `t` would have to take one. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AsCallback = [index: any, keys: readonly string[]];

type Needed<Given> = Given extends readonly unknown[]
  ? never
  : keyof { [Name in keyof Given as {} extends Pick<Given, Name> ? never : Name]: 0 } & string;

/** Each key that stands alone. For one that needs values, this is the sentence that TypeScript will show. */
export type Alone<Key, HasTags = false> = IsEvery<Key> extends true ? Key : EachAlone<Key, HasTags>;

/** Whether it is `ResourceKey`, of which nobody knows what it needs. One key alone is a literal. */
export type IsEvery<Key, One = Key> = [OfferedKey] extends [Key]
  ? One extends unknown
    ? [Key] extends [One]
      ? false
      : true
    : never
  : false;

type EachAlone<Key, HasTags> = Key extends KnownKey
  ? OrSentence<Key, HasTags extends true ? WithTags<Key, unknown> : ValuesOf<Key>>
  : OfferedKey;

export type OrSentence<Key extends string, Given> = {} extends Given
  ? Key
  : `${Key} needs the value ${Needed<Exclude<Given, number>>}`;
