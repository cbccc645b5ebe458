// JSON in which a message is a record with more than its text.
import { quote, type Warn } from '../problems.js';
import type { TextEntry } from './format.js';

const EXTRACTED = '.defaultMessage';

/** FormatJS's `{ "k": { "defaultMessage": "…" } }` also answers to `k`. */
export function withExtracted(entries: TextEntry[]): TextEntry[] {
  const extracted = entries.filter(({ key }) => key.endsWith(EXTRACTED));
  if (extracted.length === 0) return entries;
  const keys = new Set(entries.map(({ key }) => key));
  const short = extracted
    .map((entry) => ({ ...entry, key: entry.key.slice(0, -EXTRACTED.length) }))
    .filter(({ key }) => !keys.has(key));
  const isSide = ({ key }: TextEntry): boolean => {
    const record = key.replace(/\.description\..*|\.[^.]*$/s, '');
    return keys.has(record + EXTRACTED) && !keys.has(record);
  };
  return [
    ...short,
    ...entries.map((entry): TextEntry => (isSide(entry) ? { ...entry, role: 'side' } : entry)),
  ];
}

const CHROME = /^(.+?)\.(?:(message)|description|placeholders\.(.+)\.(?:(content)|example))$/;

/** A browser extension's `{ "k": { "message": "Hi $NAME$", "placeholders": { "name": { "content": "$1" } } } }`. */
export function chromeMessages(entries: readonly TextEntry[], warn: Warn): TextEntry[] {
  const contents = new Map<string, string>();
  const messages: TextEntry[] = [];
  const others: TextEntry[] = [];
  for (const entry of entries) {
    const [, key, isMessage, name, isContent] = CHROME.exec(entry.key) ?? [];
    if (key === undefined) others.push(entry);
    else if (isMessage) messages.push({ ...entry, key });
    else if (isContent) contents.set(`${key} ${name?.toLowerCase()}`, entry.text);
  }
  // A record may have notes of any name.
  const known = new Set(messages.map(({ key }) => key));
  const lost = others.filter(({ key }) => !known.has(key.replace(/\..*/s, '')));
  if (lost[0]) {
    const cause = `${quote(lost[0].key)} is left out: in the syntax chrome, a text is { "message": "…" }.`;
    warn(
      'other-syntax',
      lost[0],
      cause,
      lost.map(({ key }) => key),
    );
  }
  const filled = ({ key, text }: TextEntry): string =>
    text.replace(/\$([\w@]+)\$/g, (token, name: string) => {
      const content = contents.get(`${key} ${name.toLowerCase()}`);
      if (content === undefined && !/^\d/.test(name)) {
        throw new SyntaxError(`${token} is not among its placeholders`);
      }
      return content ?? token;
    });
  return messages.map((entry) => ({ ...entry, compose: (parse) => parse(filled(entry)) }));
}

/** For a file that is read in another syntax. */
export function adviseOnChrome(entries: readonly TextEntry[], warn: Warn): void {
  const [first] = entries;
  if (
    first &&
    /(^|\/)messages\.json$/.test(first.file) &&
    entries.every(({ key }) => CHROME.test(key))
  ) {
    warn(
      'other-syntax',
      first,
      'These look like the messages of a browser extension. Set callerinfo.syntax to "chrome" in package.json.',
    );
  }
}
