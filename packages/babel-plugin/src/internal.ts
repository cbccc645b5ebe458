// What the `callerinfo` command needs. Not a public API.
export { inspect } from './text.js';
