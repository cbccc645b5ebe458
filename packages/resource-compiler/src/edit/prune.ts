// Removes the texts that translate nothing, and those that nothing reads.
import type { Catalog, Table } from '../catalog/catalog.js';
import { catalogOf } from '../catalog/read-catalog.js';
import type { Call } from '../checks/calls.js';
import { orphanTest } from '../checks/doubts.js';
import { type OpenFiles, useTest } from '../checks/unused.js';
import { fail, type Problem, problem, quote, ResourceError } from '../problems.js';
import { Accepted } from '../progress/accepted.js';
import type { Change } from './replace-files.js';
import { rewrite } from './rewrite.js';
import { type Sheet, Sheets } from './sheets.js';

export interface Pruning {
  readonly changes: readonly Change[];
  readonly removed: readonly {
    readonly table: string;
    readonly key: string;
    readonly reason: 'orphaned' | 'unused';
    readonly locales: readonly string[];
  }[];
  /** How many keys that no call names were kept, since a read is open. */
  readonly kept: number;
  /** The texts that are open reads themselves, and those that cannot be removed. */
  readonly problems: readonly Problem[];
}

type Test = (table: string, key: string) => boolean;

function computedLinks({ tables }: Catalog, isUsed: Test): Problem[] {
  const all = [...tables.values()].flatMap((byName) =>
    [...byName].flatMap(([name, table]) =>
      [...table].flatMap(([key, text]) => {
        const cause = `${quote(key)} shows a text whose key is computed, so it may read any key.`;
        const isOpen = text.shape.nests.includes(null) && isUsed(name, key);
        return isOpen
          ? [[key, problem('warning', 'computed-key', text, cause, [key])] as const]
          : [];
      }),
    ),
  );
  return [...new Map(all.reverse()).values()].reverse();
}

/** A key that cannot go, since a YAML alias shares its text, is taken out of `remove` and reported. */
function withoutKeys(
  sheets: Sheets,
  sheet: Sheet,
  remove: Set<string>,
  problems: Problem[],
): Change[] {
  const attempt = (keys: Set<string>): Change[] | undefined => {
    try {
      return keys.size > 0 ? rewrite(sheets, sheet, { remove: keys }) : [];
    } catch (error) {
      if (error instanceof ResourceError && error.problem.code === 'cannot-edit') return undefined;
      throw error;
    }
  };
  const whole = attempt(remove);
  if (whole) return whole;
  const possible = new Set<string>();
  for (const key of remove) {
    if (attempt(new Set([...possible, key]))) possible.add(key);
    else {
      remove.delete(key);
      problems.push(
        problem(
          'warning',
          'cannot-edit',
          sheet,
          `${quote(key)} stays, since another text shares it.`,
          [key],
        ),
      );
    }
  }
  return attempt(possible) ?? [];
}

/** `open` has no files where every read is closed. */
export function pruning(
  root: string,
  calls: readonly Call[],
  open: OpenFiles,
  isForced: boolean,
): Pruning {
  const [sheets, catalog] = [new Sheets(root), catalogOf(root)];
  const { neutralLocale, locales } = catalog.settings;
  const neutral = catalog.tables.get(neutralLocale) ?? new Map<string, Table>();
  if (neutral.size === 0 && catalog.tables.size > 0) {
    const cause = `No file is in the neutral locale, ${neutralLocale}, so every text would be an orphan. Set callerinfo.neutralLocale.`;
    fail('no-neutral', { file: 'package.json' }, cause);
  }
  const problems = computedLinks(catalog, useTest(catalog, calls, open));
  const files = [...open.files, ...(problems.length > 0 ? calls.map(({ file }) => file) : [])];
  const links = [...catalog.tables.values()]
    .flatMap((byName) => [...byName.values()].flatMap((table) => [...table.values()]))
    .flatMap(({ raw, pieces, shape }) => (shape.nests.includes(null) ? (pieces ?? raw ?? []) : []));
  const isSpelled = (key: string): boolean =>
    open.isSpelled(key) || links.some((text) => text.includes(`(${key}`));
  const isUsed = useTest(catalog, calls, { files: [...new Set(files)], isSpelled });
  const mayRemove = files.length === 0 || isForced;
  const isUnused: Test = (table, key) =>
    mayRemove && !!neutral.get(table)?.has(key) && !isUsed(table, key);

  const left = new Map(
    Array.from(neutral, ([name, table]) => [
      name,
      new Map([...table].filter(([key]) => !isUnused(name, key))),
    ]),
  );
  const wasOrphan = orphanTest(catalog);
  const isOrphan = orphanTest({ ...catalog, tables: new Map([[neutralLocale, left]]) });
  const isGone = (table: string, key: string, locale: string): boolean => {
    if (isUsed(table, key)) return false;
    if (isUnused(table, key)) return true;
    // Under `emptyIsMissing`, the catalog lacks a neutral key that is empty.
    const isEmpty = sheets.of(table, neutralLocale).some(({ cells }) => cells.has(key));
    const isRead = locales?.includes(locale) ?? true;
    return !isEmpty && isOrphan(table, key) && (isRead || !wasOrphan(table, key));
  };

  const removed = new Map<string, Pruning['removed'][number]>();
  const changes = sheets.all.flatMap((sheet) => {
    const { table, locale } = sheet;
    const keys = new Set(Array.from(sheet.cells.values(), ({ key }) => key));
    const remove = new Set([...keys].filter((key) => isGone(table, key, locale)));
    const changes = withoutKeys(sheets, sheet, remove, problems);
    for (const key of remove) {
      const id = JSON.stringify([table, key]);
      const reason = wasOrphan(table, key) ? 'orphaned' : 'unused';
      const all = new Set([...(removed.get(id)?.locales ?? []), locale]);
      removed.set(id, { table, key, reason, locales: [...all].sort() });
    }
    return changes;
  });
  const accepted = new Accepted(root, catalog.settings);
  accepted.forget(([locale, table, key]) => isGone(table, key, locale));
  const unnamed = [...left].flatMap(([name, table]) =>
    [...table].filter(([key, { shape }]) => !shape.isForm && !isUsed(name, key)),
  );
  return {
    changes: changes.length > 0 ? changes.concat(accepted.change() ?? []) : [],
    removed: [...removed.keys()].sort().flatMap((id) => removed.get(id) ?? []),
    kept: unnamed.length,
    problems,
  };
}
