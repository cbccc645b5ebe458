// `babel --watch` passes on neither new files nor deleted ones, so it would miss a new locale.
import type { Compiled } from '@callerinfo/core';
import { currentResources, Inputs } from '@callerinfo/core/files';

export const isWatching = process.argv.some((flag) => /^(--watch$|-\w*w)/.test(flag));

/** The command builds once, where a program that borrows its name may not. */
export const disk = /babel(\.js)?$/.test(process.argv[1] ?? '') ? new Inputs() : undefined;

const roots = new Set<string>();
let timer: NodeJS.Timeout | undefined;

export function keepTablesCurrent({ linked }: Compiled): void {
  if (linked.length === 0) return;
  for (const root of linked) roots.add(root);
  timer ??= setInterval(rewriteTables, 500).unref();
}

function rewriteTables(): void {
  for (const root of roots) {
    try {
      currentResources(new Inputs(), root, 'write');
    } catch {
      // Reported when a file that uses the tables is next compiled.
    }
  }
}
