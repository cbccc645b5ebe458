// SvelteKit 2 bundles its service worker in a Vite build of its own, which has none of the user's plugins:
// https://github.com/sveltejs/kit/issues/5682
// Calls in the worker cannot be filled, so the user is told.
import { inspect, type Options, printable } from '@callerinfo/core';
import { readSource } from '@callerinfo/core/files';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { messages } from '../messages.js';
import type { Build } from '../rollup/hook.js';

const ENTRIES = ['.js', '.ts', '/index.js', '/index.ts'].map(
  (suffix) => `src/service-worker${suffix}`,
);

/** Set once the worker has been checked. SvelteKit loads the config several times in one build, also on other threads. */
const CHECKED = Symbol.for('callerinfo.toldOfServiceWorker');

export function adviceOnServiceWorker({ root, plugins }: Build, options: Options): string[] {
  const isSvelteKit = plugins.some(({ name }) => name === 'vite-plugin-sveltekit-setup');
  if (!isSvelteKit || !isMainThread || CHECKED in globalThis) return [];
  Object.assign(globalThis, { [CHECKED]: true });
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
