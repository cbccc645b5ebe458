// What the `callerinfo` command needs. Not a public API.
export { writeLinkedKeys } from './files/linked-keys.js';
export { readText } from './files/read-text.js';
export { outputFoldersOf } from './files/resolver/tsconfig.js';
export { type Filled, fillFolders } from './hosts/fill/index.js';
export { inspect } from './text.js';
export { resolutionInNuxt } from './hosts/nuxt/inspect.js';
export type { Reading } from './sites/readings.js';
