// What the commands need to keep catalogs true. Not a public API, and no build loads it.
export type { Call } from './checks/calls.js';
export { encodedLike } from './edit/bytes.js';
export { extraction } from './edit/extract.js';
export { findCatalogs } from './edit/find-catalogs.js';
export { pruning } from './edit/prune.js';
export type { KeyChange } from './edit/key-change.js';
export { renaming } from './edit/rename.js';
export { type Change, recover, replaceFiles } from './edit/replace-files.js';
export { entriesFor } from './exchange/export.js';
export { importOf } from './exchange/import.js';
export { poFileOf, readPoFile, type Sent } from './exchange/po-file.js';
export { looseTag } from './names/locale-part.js';
export { acceptance, type LocaleStatus, statusOf } from './progress/status.js';
