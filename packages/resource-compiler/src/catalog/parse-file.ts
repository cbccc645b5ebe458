// One table's file, as far as its parsed messages. A dev server keeps these, so that an edit parses one file.
import * as path from 'node:path';
import type { Entry, Format, TextEntry } from '../formats/format.js';
import type { Disk } from '../input/disk.js';
import type { Settings } from '../input/settings.js';
import { quote, type Warn } from '../problems.js';
import type { Table } from './catalog.js';
import { Parser } from './messages.js';
import { readEntries, referenceReader } from './read-file.js';

export interface ParsedFile {
  /** YAML may be something else, or malformed. */
  readonly isTable: boolean;
  readonly isUnread: boolean;
  readonly texts: readonly TextEntry[];
  readonly messages: Table;
  /** The neutral texts that a translation brings. */
  readonly sources: readonly TextEntry[];
  /** The keys that name files. */
  readonly references: readonly Exclude<Entry, TextEntry>[];
  readonly warnings: readonly Parameters<Warn>[];
  /** It has been told of another syntax. */
  readonly isAdvised: boolean;
}

function withoutDuplicates<One extends Entry>(
  entries: readonly One[],
  format: Format,
  warn: Warn,
): Iterable<One> {
  const byKey = new Map<string, One>();
  for (const entry of entries) {
    const { key } = entry;
    if (byKey.has(key)) {
      const cause = `The key ${quote(key)} is repeated; the ${format.duplicates} one counts.`;
      warn('duplicate-key', entry, cause, [key]);
      if (format.duplicates === 'first') continue;
    }
    byKey.set(key, entry);
  }
  return byKey.values();
}

const isSource = (entry: Entry): entry is TextEntry => 'role' in entry && entry.role === 'source';

function parse(
  file: string,
  bytes: Buffer,
  format: Format,
  locale: string,
  disk: Disk,
  settings: Settings,
): ParsedFile & { readsOthers: boolean } {
  const warnings: Parameters<Warn>[] = [];
  const relative = disk.relative(file);
  const parser = new Parser((...details) => warnings.push(details), settings);
  const warn: Warn = (...details) => {
    if (details[0] === 'other-syntax') parser.advised.add(relative);
    warnings.push(details);
  };
  const syntax = settings.syntax ?? format.syntax;
  const readOther = referenceReader(
    file,
    [disk.root, path.join(disk.root, settings.resources)],
    disk,
  );
  let readsOthers = false;
  const all = readEntries(format, bytes, {
    file: relative,
    warn,
    syntax,
    isNeutral: locale === settings.neutralLocale,
    readReferenced(...reference) {
      readsOthers = true;
      return readOther(...reference);
    },
  });
  const own = [...withoutDuplicates(all?.filter((one) => !isSource(one)) ?? [], format, warn)];
  const texts = own.filter(
    (entry): entry is TextEntry => 'text' in entry && (!!entry.text || !settings.emptyIsMissing),
  );
  const messages = parser.parse(texts, syntax, locale);
  return {
    isTable: !!all,
    isUnread: warnings.some(([code]) => code === 'unread-yaml'),
    texts,
    messages,
    sources: all?.filter(isSource) ?? [],
    references: own.filter((entry) => 'bytes' in entry),
    warnings,
    isAdvised: parser.advised.has(relative),
    readsOthers,
  };
}

let kept: Map<string, { bytes: Buffer; manner: string; parsed: ParsedFile }> | undefined;

/** From now on, this process remembers the last result for each file. */
export function keepParsedFiles(): void {
  kept ??= new Map();
}

export function parseFile(
  file: string,
  format: Format,
  locale: string,
  disk: Disk,
  settings: Settings,
): ParsedFile {
  const [bytes, known] = [disk.read(file), kept?.get(file)];
  const manner = JSON.stringify([disk.root, locale, settings]);
  if (known?.manner === manner && known.bytes.equals(bytes)) return known.parsed;
  const parsed = parse(file, bytes, format, locale, disk, settings);
  if (!parsed.readsOthers) kept?.set(file, { bytes, manner, parsed });
  return parsed;
}
