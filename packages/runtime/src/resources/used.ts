// With `"load": "used"`, each calling file puts together a package of just the texts that it imports.
import type { Message } from '../messages/message.js';
import { eagerSource, type Messages, type PackageResources, type Source } from './search.js';

/** One key of one table, by locale. */
export type Text = readonly [table: string, key: string, () => Readonly<Record<string, Message>>];

/** `resources` has every locale, and no table in any. */
export function sourceOfTexts(resources: PackageResources, texts: readonly Text[]): Source {
  const tables: Record<string, Map<string, Messages>> = {};
  for (const locale of Object.keys(resources.tables)) tables[locale] = new Map();
  for (const [name, key, byLocale] of texts) {
    for (const [locale, message] of Object.entries(byLocale())) {
      const byName = (tables[locale] ??= new Map());
      const messages = (byName.get(name)?.() as Map<string, Message> | undefined) ?? new Map();
      byName.set(name, () => messages);
      messages.set(key, message);
    }
  }
  return eagerSource({ ...resources, tables });
}

/** Refuses all but `keys` of the default set, since a fallback for anything else could be wrong. */
export function onlyKeys(source: Source, keys: readonly string[]): Source {
  const allowed = new Set(keys);
  return (file, set) => {
    const searches = source(file, set);
    const isOwnSet = !set || set === searches(undefined).resources?.defaultSet;
    return (locale, key, values) => {
      if (key === undefined || (isOwnSet && allowed.has(key))) return searches(locale, key, values);
      throw new Error(
        `${JSON.stringify(key)} is read for ${file}, which under "load": "used" has only the texts of its literal keys. Pass resources() to that call, or change the setting.`,
      );
    };
  };
}
