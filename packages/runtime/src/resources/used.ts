// With `"load": "used"`, each calling file puts together a package of just the texts that it imports.
// Under that setting and under `"split"`, it is held to what it was seen to read.
import type { Message } from '../messages/message.js';
import { eagerSource, type Messages, type PackageResources, type Source } from './search.js';

/** One key of one table, by locale. */
export type Text = readonly [
  table: string,
  key: string,
  byLocale: () => Readonly<Record<string, Message>>,
];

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

/** A key of the default set, or the keys of a set that have these literal parts. */
export type Read = string | { readonly set?: string; readonly parts: readonly string[] };

/** Whether the key has these parts in order, the first at its start and the last at its end. */
export function fits(key: string, [first = '', ...others]: readonly string[]): boolean {
  const last = others.pop();
  if (last === undefined || !key.startsWith(first)) return key === first && last === undefined;
  let end = first.length;
  for (const part of others) {
    const start = key.indexOf(part, end);
    if (start < 0) return false;
    end = start + part.length;
  }
  return key.endsWith(last) && key.length - last.length >= end;
}

/** Refuses any key that is not among the reads, since its text may not be there and a fallback could be wrong. */
export function onlyReads(source: Source, reads: readonly Read[]): Source {
  const keys = new Set(reads);
  const guarded: Source = (file, wanted) => {
    const searches = source(file, wanted);
    const defaultSet = searches(undefined).resources?.defaultSet;
    const isAsked = (set: string | undefined): boolean =>
      (set || defaultSet) === (wanted || defaultSet);
    const isDefault = isAsked(undefined);
    const patterns = reads.flatMap((read) =>
      typeof read === 'object' && isAsked(read.set) ? [read.parts] : [],
    );
    return (locale, key, values) => {
      const isRead =
        key === undefined ||
        (isDefault && keys.has(key)) ||
        patterns.some((parts) => fits(`${key}`, parts));
      if (isRead) return searches(locale, key, values);
      throw new Error(
        `${JSON.stringify(key)} is read for ${file}, which under "load": "used" or "split" has only the texts that it names. Pass resources() to that call, or name the key in a callerinfo-reads comment.`,
      );
    };
  };
  return Object.assign(guarded, source);
}
