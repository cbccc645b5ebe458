// Advice for tools that cache Babel's output and ignore its `externalDependencies`, so that an output
// goes stale when an annotation in another file changes: https://github.com/babel/babel/issues/8497
import type { SettingAdvice } from '@callerinfo/core';
import { hashOf } from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';
import { messages } from '../messages.js';
import { CACHE } from './cache-folder.js';

const ENTRY = '@callerinfo/babel-plugin';

/** By the name in Babel's `caller` option. */
const ADVICE: Readonly<Record<string, string>> = {
  'next-babel-turbo-loader': messages.goesStale(
    'Next.js',
    `wrap next.config in withCallerinfo from ${ENTRY}/next`,
  ),
  'babel-jest': messages.goesStale('babel-jest', `use ${ENTRY}/jest as the transform`),
  '@rollup/plugin-babel': messages.goesStale("Rollup's Babel plugin", `use ${ENTRY}/rollup`),
  '@rolldown/plugin-babel': messages.goesStale("Rolldown's Babel plugin", `use ${ENTRY}/vite`),
};

/** Longer than it takes a build to start its workers, and shorter than until its pid is used again. */
const ONE_BUILD_MS = 60_000;

/**
 * These tools compile in several worker processes, and only one should print the advice: the first to
 * create a file that is named after the project and the parent process.
 */
function isFirstWorker(root: string): boolean {
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    for (const name of fs.readdirSync(CACHE).filter((entry) => /^told-[\da-f]{40}$/.test(entry))) {
      const file = path.join(CACHE, name);
      const createdAt = fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - createdAt > ONE_BUILD_MS) fs.rmSync(file, { force: true });
    }
    fs.writeFileSync(path.join(CACHE, `told-${hashOf(root + process.ppid)}`), '', { flag: 'wx' });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}

const printed = new Set<string>();

/** Advice for the first file that such a tool gives us. */
export function staleAdvice(caller: string | undefined, root: string): SettingAdvice[] {
  const message = ADVICE[caller ?? ''];
  if (!message || printed.has(message)) return [];
  printed.add(message);
  return isFirstWorker(root) ? [{ file: root, message }] : [];
}
