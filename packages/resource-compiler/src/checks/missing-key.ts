import { nearest, printable, visibleTables } from '@callerinfo/runtime/internal';
import type { Catalog, Table } from '../catalog/catalog.js';
import { quote } from '../problems.js';

/** Why `file` cannot see `key` in any locale, or `undefined` when it can. */
export function explainMissing(
  { layout, settings }: Catalog,
  keys: ReadonlyMap<string, Table>,
  file: string,
  key: string,
  set?: string,
): string | undefined {
  const names = [...new Set(visibleTables(layout, file, set))];
  const visible = names.flatMap((name) => keys.get(name) ?? []);
  if (visible.some((table) => table.has(key))) return undefined;

  const tried = names.map((name) => `${settings.resources}/${name}.*`).join(', ');
  const candidates = visible.flatMap((table) => [...table.keys()]);
  const guess = nearest(key, candidates);
  const [elsewhere] = [...keys].find(([, table]) => table.has(key)) ?? [];
  const sentences = [
    `No resource ${quote(key)} is visible from ${file} (tried ${tried}).`,
    guess !== undefined && `Did you mean ${quote(guess)}?`,
    elsewhere !== undefined && `The key exists in ${settings.resources}/${elsewhere}.*.`,
  ];
  return printable(sentences.filter(Boolean).join(' '));
}
