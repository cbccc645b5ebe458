// `babel --watch` passes on neither new files nor deleted ones, so it would miss a new locale.
import type { Compiled } from '../../engine.js';
import { Inputs } from '../../files/inputs.js';
import { currentResources } from '../../files/resources.js';

const roots = new Set<string>();
let timer: NodeJS.Timeout | undefined;

export function keepTablesCurrent({ linked }: Compiled): void {
  if (linked.length === 0 || !process.argv.some((flag) => /^(--watch$|-\w*w)/.test(flag))) return;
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
