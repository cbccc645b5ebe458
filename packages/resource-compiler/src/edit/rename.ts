// Gives a key another name in a package's resources: in its tables, in links, and in the record of `accept`.
import type { Catalog } from '../catalog/catalog.js';
import { catalogOf } from '../catalog/read-catalog.js';
import type { Call } from '../checks/calls.js';
import { type Problem, problem, quote } from '../problems.js';
import { Accepted } from '../progress/accepted.js';
import { catalogAfter } from './catalog-after.js';
import { KeyChange } from './key-change.js';
import { relinked } from './links.js';
import type { Change } from './replace-files.js';
import { rewrite } from './rewrite.js';
import { Sheets } from './sheets.js';

export interface Renaming {
  /** It has no tables if the package lacks the key. */
  readonly change: KeyChange;
  readonly changes: readonly Change[];
  /** The links that cannot be rewritten. Those that are certain to break are errors. */
  readonly problems: readonly Problem[];
  /** For a name that is no key: the keys that it is the start of. */
  readonly members: readonly string[];
}

/** A translation that was accepted stays so, also where a link in it or in its neutral text has changed. */
function recordAfter(
  { root, settings }: Sheets,
  { tables, keys }: KeyChange,
  changes: readonly Change[],
  hasLinks: boolean,
): Change | undefined {
  const accepted = new Accepted(root, settings);
  const { translations } = accepted;
  if (translations.length === 0) return undefined;
  const [before, after]: Catalog[] = hasLinks ? [catalogOf(root), catalogAfter(root, changes)] : [];
  for (const [locale, table, key] of translations) {
    const to = (tables.has(table) ? keys.get(key) : undefined) ?? key;
    const pairs = [settings.neutralLocale, locale].flatMap((tag) => {
      const old = before?.tables.get(tag)?.get(table)?.get(key);
      const own = after?.tables.get(tag)?.get(table)?.get(to);
      // gettext's key is the neutral text, which has then really changed.
      return old && own && old.raw !== key ? [[old, own] as const] : [];
    });
    if (to !== key || pairs.length > 0) {
      accepted.carryOver([locale, table, key], [locale, table, to], pairs);
    }
  }
  return accepted.change();
}

/** Nothing is written yet. */
export function renaming(
  root: string,
  keys: readonly [old: string, to: string],
  calls: readonly Call[],
  isSpelled: (key: string) => boolean,
): Renaming {
  const sheets = new Sheets(root);
  const index = sheets.index();
  const change = new KeyChange(sheets, index, keys, calls, isSpelled);
  if (change.tables.size === 0) {
    const members = index.names
      .flatMap((name) => index.keysIn(name))
      .filter((key) => key.startsWith(`${keys[0]}.`));
    return { change, changes: [], problems: [], members };
  }
  const problems = new Map<string, Problem>();
  let hasLinks = false;
  const changes = sheets.all.flatMap((sheet) => {
    const write = [...sheet.cells.values()].flatMap((cell) => {
      const text = relinked(cell.text, sheet, index, (link) => {
        const [isComputed, own] = [link.key.includes('{'), quote(cell.key)];
        if (!isComputed && !change.mayRead(link)) return change.keyFor(link);
        const found = isComputed
          ? problem(
              'warning',
              'computed-key',
              sheet,
              `${own} shows a text whose key is computed, which may be the old one.`,
            )
          : problem(
              'error',
              'cannot-rename',
              sheet,
              `${own} shows ${quote(keys[0])} by an option of its link, and would no longer find it.`,
            );
        if (!problems.has(cell.key)) problems.set(cell.key, found);
        return undefined;
      });
      return text === cell.text ? [] : { ...cell, text };
    });
    hasLinks ||= write.length > 0;
    const rename = change.tables.has(sheet.table) ? change.keys : undefined;
    const patch = (text: string): string =>
      relinked(text, sheet, index, (link) => change.keyFor(link));
    return rename || write.length > 0
      ? rewrite(sheets, sheet, { write, patch: write.length > 0 ? patch : undefined, rename })
      : [];
  });
  const record = recordAfter(sheets, change, changes, hasLinks);
  return {
    change,
    changes: changes.concat(record ?? []),
    problems: [...problems.values()],
    members: [],
  };
}
