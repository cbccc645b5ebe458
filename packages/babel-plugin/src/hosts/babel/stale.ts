// Tools that keep what Babel gave them, and cannot be told which other files that depends on.
import { messages } from '../../diagnostics/messages.js';

const ENTRY = '@callerinfo/babel-plugin';

const NEXT = messages.goesStale('Next.js', `wrap next.config in withCallerinfo from ${ENTRY}/next`);

/** By the name that the tool gives Babel. */
export const STALE: Readonly<Record<string, string>> = {
  'next-babel-turbo-loader': NEXT,
  'babel-jest': messages.goesStale('babel-jest', `use ${ENTRY}/jest as the transform`),
  '@rollup/plugin-babel': messages.goesStale("Rollup's Babel plugin", `use ${ENTRY}/rollup`),
  '@rolldown/plugin-babel': messages.goesStale("Rolldown's Babel plugin", `use ${ENTRY}/vite`),
};
