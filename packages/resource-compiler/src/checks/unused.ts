import { KeyIndex, keysOf } from '../catalog/keys.js';
import { readCatalog } from '../catalog/read-catalog.js';
import { Disk } from '../input/disk.js';
import { type Problem, problem, quote } from '../problems.js';

export interface NamedKey {
  /** The calling file, relative to the package. */
  readonly file: string;
  readonly key: string;
  /** Then a `*` in the key stands for any text. */
  readonly isPattern?: boolean;
  readonly set?: string | undefined;
}

/** The files whose reads are open, and the strings that those are likely to be given. */
export interface OpenFiles {
  readonly files: readonly string[];
  readonly strings: ReadonlySet<string>;
}

/** The neutral texts that neither these calls name, nor a text that they show. */
export function unusedKeys(root: string, named: readonly NamedKey[], open?: OpenFiles): Problem[] {
  const catalog = readCatalog(new Disk(root), () => {});
  const index = new KeyIndex(keysOf(catalog).tables, catalog.layout, catalog.settings);
  const used = new Set<string>();
  const queue = named.flatMap(({ file, key, set, isPattern }) =>
    (isPattern ? index.matching(file, key, set) : [key]).map((key) => ({ file, key, set })),
  );
  for (const file of open?.files ?? []) {
    for (const set of index.sets) {
      const spelled = index.matching(file, '*', set).filter((key) => open?.strings.has(key));
      for (const key of spelled) queue.push({ file, key, set });
    }
  }
  for (const call of queue) {
    for (const [table, key] of index.find(call.file, call.key, call.set)) {
      if (used.has(`${table}\0${key}`)) continue;
      used.add(`${table}\0${key}`);
      for (const byName of catalog.tables.values()) {
        const nests = byName.get(table)?.get(key)?.shape.nests ?? [];
        for (const other of nests) if (other !== null) queue.push({ ...call, key: other });
      }
    }
  }
  return [...(catalog.tables.get(catalog.settings.neutralLocale) ?? [])].flatMap(([name, table]) =>
    [...table].flatMap(([key, message]) => {
      const isUsed = used.has(`${name}\0${key}`);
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
