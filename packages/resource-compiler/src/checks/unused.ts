import type { Catalog } from '../catalog/catalog.js';
import { keyIndexOf } from '../catalog/keys.js';
import { catalogOf } from '../catalog/read-catalog.js';
import { type Problem, problem, quote } from '../problems.js';
import { type Call, mayPass } from './calls.js';

/** The files whose reads are open, and whether a string in the source spells a key. */
export interface OpenFiles {
  readonly files: readonly string[];
  readonly isSpelled: (key: string) => boolean;
}

/** Whether these calls may show a text, or one of those that they show may. */
export function useTest(
  catalog: Catalog,
  calls: readonly Call[],
  open?: OpenFiles,
): (table: string, key: string) => boolean {
  const index = keyIndexOf(catalog);
  const queue = calls.flatMap((call) => {
    const { file, key, isPattern } = call;
    const isInAnySet =
      catalog.settings.syntax === 'i18next' && mayPass(call, 'ns') && !call.values?.ns;
    return [call.set, ...(isInAnySet ? index.sets : [])].flatMap((set) =>
      (isPattern ? index.matching(file, key, set) : [key]).map((key) => ({ file, key, set })),
    );
  });
  for (const file of open?.files ?? []) {
    for (const set of index.sets) {
      const spelled = index.matching(file, '*', set).filter((key) => open?.isSpelled(key));
      for (const key of spelled) queue.push({ file, key, set });
    }
  }
  const [used, seen] = [new Set<string>(), new Set<string>()];
  for (const { file, key: written, set } of queue) {
    // What a text shows is looked up for the calling file, which may have tables of its own.
    const id = JSON.stringify([file, written, set]);
    if (seen.has(id)) continue;
    seen.add(id);
    for (const [table, key] of index.find(file, written, set)) {
      used.add(`${table}\0${key}`);
      // FormatJS's record goes as a whole.
      used.add(`${table}\0${key.replace(/\.(defaultMessage|description)$/, '')}`);
      const nests = [...catalog.tables.values()].flatMap(
        (byName) => byName.get(table)?.get(key)?.shape.nests ?? [],
      );
      for (const other of new Set(nests)) {
        if (other === null) continue;
        for (const own of [set, table.replace(/.*\//, '')]) {
          queue.push({ file, key: other, set: own });
        }
      }
    }
  }
  return (table, key) => used.has(`${table}\0${key}`);
}

/** The neutral texts that neither these calls name, nor a text that they show. */
export function unusedKeys(root: string, calls: readonly Call[], open?: OpenFiles): Problem[] {
  const catalog = catalogOf(root);
  const uses = useTest(catalog, calls, open);
  return [...(catalog.tables.get(catalog.settings.neutralLocale) ?? [])].flatMap(([name, table]) =>
    [...table].flatMap(([key, message]) => {
      const isUsed = uses(name, key);
      if (isUsed && message.shape.nests.includes(null)) {
        const cause = `${quote(key)} shows a text whose key is computed, so a key that seems unused may be read here.`;
        return problem('warning', 'computed-key', message, cause, [key]);
      }
      return isUsed || message.shape.isForm
        ? []
        : problem('warning', 'unused-key', message, `No call names ${quote(key)}.`, [key]);
    }),
  );
}
