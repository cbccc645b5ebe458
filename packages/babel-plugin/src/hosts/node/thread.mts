// The hooks, for the thread that Node starts for them. To `import` CommonJS there would cost each start
// of a program the loading of Node's scanner for it.
import { createRequire } from 'node:module';
import type * as Hooks from './hooks.js';

export const { initialize, load } = createRequire(import.meta.url)('./hooks.js') as typeof Hooks;
