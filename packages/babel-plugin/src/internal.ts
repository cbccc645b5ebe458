// For our other packages. Not a public API.
export { inspect } from '@callerinfo/core';
export { outputFoldersOf, readText, writeLinkedKeys } from '@callerinfo/core/files';
export { resolutionInNuxt } from './hosts/nuxt/inspect.js';
