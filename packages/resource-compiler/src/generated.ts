// What hosts need to know of `.callerinfo/`. It loads nothing of the compiler, and is not a public API.
export * from './output/generated.js';
export * from './output/links.js';
