import { nearest, printable, visibleTables } from '@callerinfo/runtime/internal';
import { type Catalog, localesFor, type Table } from '../catalog/catalog.js';
import type { Found, KeyIndex } from '../catalog/keys.js';
import { quote, type Warn } from '../problems.js';

/** Why `file` cannot see `key` in any locale, or `undefined` when it can. */
export function explainMissing(
  index: KeyIndex,
  file: string,
  key: string,
  set?: string,
): string | undefined {
  const { resources, strict, neutralLocale } = index.settings;
  const found = index.find(file, key, set);
  if (found.some((one) => !strict || index.isNeutral(one))) return undefined;
  if (found.length > 0) {
    return `Only translations have ${quote(key)}. Add it to the texts in ${neutralLocale}.`;
  }
  const names = [...new Set(visibleTables(index.layout, file, set))];
  const tried = names.map((name) => `${resources}/${name}.*`).join(', ');
  const singular = names.map((name) => index.singularOf(name, key)).find(Boolean);
  if (singular) {
    return `${quote(key)} is a msgid_plural. Look up its msgid, ${quote(singular)}, with { count }.`;
  }
  const guess = nearest(
    key,
    names.flatMap((name) => index.neutralKeysIn(name)),
  );
  const elsewhere = index.names.find((name) => index.neutralKeysIn(name).includes(key));
  const sentences = [
    `No resource ${quote(key)} is visible from ${file} (tried ${tried}).`,
    guess !== undefined && `Did you mean ${quote(guess)}?`,
    elsewhere !== undefined && `The key exists in ${resources}/${elsewhere}.*.`,
  ];
  return printable(sentences.filter(Boolean).join(' '));
}

function hintFor(nested: string, table: Table): string {
  // vue-i18n takes the punctuation after `@:key` for a part of it.
  const bare = nested.replace(/\p{P}$/u, '');
  return bare !== nested && table.has(bare) ? ` To end a link, write @:{'${bare}'}.` : '';
}

/** A nested key is looked up for whichever file calls, so it is missing only if no table has it for that reader. */
export function checkNesting(
  { tables, layout, settings }: Catalog,
  index: KeyIndex,
  warn: Warn,
  /** Otherwise each missing key is told once. */
  tellsEach = false,
): void {
  const places = new Map<string, Found[]>();
  const told = new Set<string>();
  for (const [locale, byName] of tables) {
    let locales: string[] | undefined;
    const isRead = ([name, key]: Found): boolean =>
      (locales ??= localesFor(locale, settings)).some((tag) =>
        tables.get(tag)?.get(name)?.has(key),
      );
    for (const table of byName.values()) {
      for (const [key, message] of table) {
        for (const other of message.shape.nests) {
          if (other === null || told.has(other)) continue;
          const found =
            places.get(other) ??
            index.names.flatMap((name) => index.find(`${layout.sourceRoot}${name}.js`, other));
          places.set(other, found);
          if (found.some(isRead)) continue;
          if (!tellsEach) told.add(other);
          const owners = found.length > 0 ? 'only other languages have' : 'no file has';
          const cause = `${quote(key)} nests ${quote(other)}, which ${owners}. It shows that key.`;
          warn(
            'missing-nested',
            message,
            cause + (settings.syntax === 'vue-i18n' ? hintFor(other, table) : ''),
            [key],
          );
        }
      }
    }
  }
}
