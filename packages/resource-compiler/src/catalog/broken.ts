import type { Settings } from '../input/settings.js';
import { localesFor, type Message } from './catalog.js';
import { GIVES_WAY } from './messages.js';

/** Has each text that does not parse give way, if a later locale has one that does. `raw` still finds it. */
export function passOverBroken(
  tables: ReadonlyMap<string, ReadonlyMap<string, Map<string, Message>>>,
  settings: Settings,
): void {
  for (const [locale, byName] of tables) {
    if (locale === settings.neutralLocale) continue;
    let chain: string[] | undefined;
    for (const [name, table] of byName) {
      for (const [key, message] of table) {
        if (!message.shape.isBroken) continue;
        chain ??= localesFor(locale, settings);
        const others = chain.flatMap((tag) => tables.get(tag)?.get(name)?.get(key) ?? []);
        if (others.some(({ shape }) => !shape.isBroken)) {
          table.set(key, { ...message, code: GIVES_WAY });
        }
      }
    }
  }
}
