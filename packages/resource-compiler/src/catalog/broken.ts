import { cldrParents } from '@callerinfo/runtime/internal';
import { chainWith } from '@callerinfo/runtime/v1';
import type { Settings } from '../input/settings.js';
import type { Message } from './catalog.js';
import { GIVES_WAY } from './messages.js';

/** Has each text that does not parse give way, if a later locale has one that does. `raw` still finds it. */
export function passOverBroken(
  tables: ReadonlyMap<string, ReadonlyMap<string, Map<string, Message>>>,
  { fallback = {}, neutralLocale }: Settings,
): void {
  for (const [locale, byName] of tables) {
    if (locale === neutralLocale) continue;
    let chain: string[] | undefined;
    for (const [name, table] of byName) {
      for (const [key, message] of table) {
        if (!message.shape.isBroken) continue;
        chain ??= [...chainWith(fallback)(locale, cldrParents), neutralLocale];
        const others = chain.flatMap((tag) => tables.get(tag)?.get(name)?.get(key) ?? []);
        if (others.some(({ shape }) => !shape.isBroken)) {
          table.set(key, { ...message, code: GIVES_WAY });
        }
      }
    }
  }
}
