// What our build tools share, such as rules that they must apply exactly as lookups do. Not a public API.
export { localeChain, type Parents } from './locales/chain.js';
export { cldrParents } from './locales/cldr-parents.js';
export { canonicalLocale } from './locales/tag.js';
export { icuStyles } from './messages/icu-styles.js';
export { printable } from './printable.js';
export { nearest } from './resources/nearest.js';
export { type Layout, visibleTables } from './resources/scope.js';
