import type { Options } from '@callerinfo/core';
import { type VitePlugin, vitePlugin } from './plugin.js';

/** The plugin for Vite and Vitest. It needs no Babel. */
function callerinfo(options: Options = {}): VitePlugin {
  return vitePlugin(options);
}

export = callerinfo;
