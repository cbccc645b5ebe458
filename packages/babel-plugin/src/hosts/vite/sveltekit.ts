// SvelteKit 2 bundles its service worker in a Vite build of its own, which has none of the user's plugins.
import { inspect, type Options, printable } from '@callerinfo/core';
import { readSource } from '@callerinfo/core/files';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { messages } from '../messages.js';
import type { Build } from '../rollup/hook.js';

const ENTRIES = ['.js', '.ts', '/index.js', '/index.ts'].map((end) => `src/service-worker${end}`);

/** It loads the user's config several times in one build, also on other threads. */
const TOLD = Symbol.for('callerinfo.toldOfServiceWorker');

export function adviceOnServiceWorker({ root, plugins }: Build, options: Options): string[] {
  const isKit = plugins.some(({ name }) => name === 'vite-plugin-sveltekit-setup');
  if (!isKit || !isMainThread || TOLD in globalThis) return [];
  Object.assign(globalThis, { [TOLD]: true });
  return ENTRIES.flatMap((name) => {
    const file = path.join(root, name);
    const code = readSource(file);
    const summary = code ? inspect(code, file, options, { root }).summary : undefined;
    const [site] = summary && summary.level !== 'off' ? summary.sites : [];
    if (!site) return [];
    const advice = messages.serviceWorker();
    return printable(`${file}:${site.line}:${site.column}: ${advice}`);
  });
}
