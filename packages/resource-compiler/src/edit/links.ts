// The keys that texts show, such as `$t(key)`, each as the call that it amounts to.
import * as path from 'node:path';
import type { KeyIndex } from '../catalog/keys.js';
import type { Call } from '../checks/calls.js';
import { syntaxes } from '../syntaxes/index.js';
import type { Sheet } from './sheets.js';

/** A literal text, or `null` for any other value. The options may stand as a file writes them, with escapes. */
function optionIn(options: string, name: string): Record<string, string | null> {
  const match = new RegExp(String.raw`["']${name}\\?["']\s*:\s*(?:\\?["']([\w.-]+)\\?["'])?`).exec(
    options,
  );
  return match ? { [name]: match[1] ?? null } : {};
}

/** The text, with the key that `rename` gives for a link in place of that link's own. */
export function relinked(
  text: string,
  { table, format }: Sheet,
  index: KeyIndex,
  rename: (link: Call) => string | undefined,
): string {
  const { relink } = syntaxes[index.settings.syntax ?? format.syntax];
  const file = `${index.layout.sourceRoot}${table}.js`;
  const callOf = (key: string, options: string): Call => {
    const values = { ...optionIn(options, 'ns'), ...optionIn(options, 'context') };
    // A text looks a key up in its own set first.
    const own = path.posix.basename(table);
    const set = values.ns ?? (index.find(file, key, own).length > 0 ? own : undefined);
    return { file, key, set, values, isPattern: false };
  };
  return relink?.(text, (key, options = '') => rename(callOf(key, options))) ?? text;
}

export function linksIn(sheet: Sheet, index: KeyIndex): Call[] {
  const links: Call[] = [];
  for (const { text } of sheet.cells.values()) {
    relinked(text, sheet, index, (link) => void links.push(link));
  }
  return links;
}
