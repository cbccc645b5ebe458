// Format version 1: everything that compiled call sites and `.callerinfo/` modules import.
// Published libraries hold such imports, so a name here keeps its meaning in every later release.
export { append, fill, forward, receive } from './sites/arguments.js';
export { site } from './sites/caller.js';
