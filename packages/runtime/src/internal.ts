// What our other packages share, such as rules that they must apply exactly as lookups do. Not a public API.
export { localeChain, type Parents } from './locales/chain.js';
export { textsChanged } from './locales/changes.js';
export { cldrParents } from './locales/cldr-parents.js';
export { canonicalLocale } from './locales/tag.js';
export { getTimeZone, knownZone, type LocaleOptions } from './locales/time-zone.js';
export { memo } from './memo.js';
export { icuStyles } from './messages/icu-styles.js';
export { printable } from './printable.js';
export type {
  Alone,
  AnyKey,
  AsCallback,
  IfStrict,
  IsEvery,
  Rest,
  ValuesOf,
  WithTags,
} from './resources/key-types.js';
export { lazyState, pendingFor } from './resources/lazy.js';
export { withDots } from './resources/nesting.js';
export { nearest } from './resources/nearest.js';
export { type Filler, itemsOf, type RichValues } from './resources/rich.js';
export { type Layout, pathsMeant, visibleTables } from './resources/scope.js';
export type { AloneIn, AnyScope, KeyIn, WholeKey } from './resources/scope-types.js';
export { fits } from './resources/used.js';
export { shared } from './shared-state.js';
