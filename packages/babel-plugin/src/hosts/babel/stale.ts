// Tools that keep what Babel gave them, and cannot be told which other files that depends on.
import type { SettingAdvice } from '@callerinfo/core';
import { hashOf } from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';
import { messages } from '../messages.js';
import { CACHE } from './cache-folder.js';

const ENTRY = '@callerinfo/babel-plugin';

const NEXT = messages.goesStale('Next.js', `wrap next.config in withCallerinfo from ${ENTRY}/next`);

/** By the name that the tool gives Babel. */
const STALE: Readonly<Record<string, string>> = {
  'next-babel-turbo-loader': NEXT,
  'babel-jest': messages.goesStale('babel-jest', `use ${ENTRY}/jest as the transform`),
  '@rollup/plugin-babel': messages.goesStale("Rollup's Babel plugin", `use ${ENTRY}/rollup`),
  '@rolldown/plugin-babel': messages.goesStale("Rolldown's Babel plugin", `use ${ENTRY}/vite`),
};

/** Longer than it takes a build to start its workers, and shorter than until its pid is used again. */
const ONE_BUILD_MS = 60_000;

/** These tools compile in several processes. The first of a parent's children to leave a mark speaks. */
function isFirstWorker(root: string): boolean {
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    for (const name of fs.readdirSync(CACHE).filter((one) => /^told-[\da-f]{40}$/.test(one))) {
      const mark = path.join(CACHE, name);
      const made = fs.lstatSync(mark, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - made > ONE_BUILD_MS) fs.rmSync(mark, { force: true });
    }
    fs.writeFileSync(path.join(CACHE, `told-${hashOf(root + process.ppid)}`), '', { flag: 'wx' });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}

const told = new Set<string>();

/** Advice for the first file that such a tool gives us. */
export function staleAdvice(caller: string | undefined, root: string): SettingAdvice[] {
  const message = STALE[caller ?? ''];
  if (!message || told.has(message)) return [];
  told.add(message);
  return isFirstWorker(root) ? [{ file: root, message }] : [];
}
