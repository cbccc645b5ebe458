// A package's resource files, as the editing commands see them: cells of text, and no message is parsed.
import * as path from 'node:path';
import { KeyIndex } from '../catalog/keys.js';
import { referenceReader } from '../catalog/read-file.js';
import type { Cell, Format, FormatInput } from '../formats/format.js';
import { formatOf } from '../formats/index.js';
import { Disk } from '../input/disk.js';
import { readManifest, type Settings } from '../input/settings.js';
import { decode, type Text } from '../input/text.js';
import { byRank, type NamedFile, nameFiles } from '../names/file-names.js';
import { layoutOf } from '../names/layout.js';
import { fail, type Warn } from '../problems.js';
import type { Code } from '../syntaxes/syntax.js';

/** What is in a file at one time. */
export interface Content {
  readonly text: Text;
  /** By `idOf`. */
  readonly cells: ReadonlyMap<string, Cell>;
  /** gettext's choice among plural forms. */
  readonly rule?: Code | undefined;
}

/** One file: one table in one locale. Several may share those, and then the last one counts. */
export interface Sheet extends Content {
  /** Relative to the package. */
  readonly file: string;
  readonly table: string;
  readonly locale: string;
  readonly format: Format;
  readonly bytes: Buffer;
  /** It is not on the disk yet. */
  readonly isNew?: true;
}

export const idOf = ({ key, context = '', form }: Omit<Cell, 'text'>): string =>
  context === '' && form === undefined ? key : `${key}\0${context}\0${form}`;

export class Sheets {
  readonly settings: Settings;
  /** Absolute. */
  readonly folder: string;
  /** Also those of the locales that the setting `locales` leaves out, which would else fall behind. */
  readonly all: Sheet[];
  readonly #disk: Disk;
  readonly #paths: string[];

  constructor(readonly root: string) {
    const disk = (this.#disk = new Disk(root));
    this.settings = readManifest(disk).settings;
    this.folder = path.join(root, this.settings.resources);
    this.#paths = disk.kind(this.folder) === 'folder' ? disk.list(this.folder) : [];
    this.all = this.#named(this.#paths).flatMap(
      (one) => this.#sheetOf(one, disk.read(one.file)) ?? [],
    );
  }

  /** Finds the keys of all these files. It knows nothing else of them. */
  index(): KeyIndex {
    const keys = new Map<string, Set<string>>();
    for (const { table, cells } of this.all) {
      const own = keys.get(table) ?? new Set();
      keys.set(table, own);
      for (const { key } of cells.values()) own.add(key);
    }
    const unknown = { bytes: 0, nests: [], needs: [], strays: [], plurals: [] };
    const tables = Array.from(keys, ([name, own]) => ({ name, keys: [...own], ...unknown }));
    const shipped = this.#named(this.#paths).filter(({ isLeftOut }) => !isLeftOut);
    return new KeyIndex(tables, layoutOf(shipped, this.settings), this.settings);
  }

  of(table: string, locale: string): Sheet[] {
    return this.all.filter((sheet) => sheet.table === table && sheet.locale === locale);
  }

  /** Adds a file, if its name says that table and locale. `file` is relative to the package. */
  add(file: string, table: string, locale: string, source: string): Sheet | undefined {
    const whole = path.join(this.root, file);
    const paths = [...this.#paths, this.#disk.relative(whole, this.folder)];
    const named = this.#disk.kind(whole)
      ? undefined
      : this.#named(paths).find((one) => one.file === whole);
    const sheet = named && this.#sheetOf(named, Buffer.from(source));
    if (sheet?.table !== table || sheet.locale !== locale) return undefined;
    this.#paths.push(...paths.slice(-1));
    this.all.push({ ...sheet, isNew: true });
    return this.all.at(-1);
  }

  inputOf(
    { file, locale, format }: Pick<Sheet, 'file' | 'locale' | 'format'>,
    warn: Warn,
  ): FormatInput {
    const { root, folder, settings } = this;
    return {
      file,
      warn,
      syntax: settings.syntax ?? format.syntax,
      isNeutral: locale === settings.neutralLocale,
      readReferenced: referenceReader(path.join(root, file), [root, folder], this.#disk),
    };
  }

  /** `undefined` for a file that is no table. */
  read(
    sheet: Pick<Sheet, 'file' | 'locale' | 'format' | 'table'>,
    bytes: Buffer,
  ): Content | undefined {
    const { file, format, table, locale } = sheet;
    const { defaultSet, neutralLocale } = this.settings;
    let isUnread = false;
    const input = this.inputOf(sheet, (code, place, message) => {
      if (code !== 'unread-yaml') return;
      isUnread = true;
      // An edit of the other files would leave this one's texts behind.
      if (locale !== neutralLocale || path.posix.basename(table) === defaultSet) {
        fail('malformed', place, message);
      }
    });
    const text = decode(file, bytes, format.hints?.(bytes) ?? {}, input.warn);
    const own = format.cells?.(text, input);
    const all =
      own?.cells ??
      format
        .read(text, input)
        ?.flatMap((entry) =>
          'text' in entry && !entry.role ? { key: entry.key, text: entry.text } : [],
        );
    if (isUnread || (!all && /^\s*[^\s#]/m.test(text.content))) return undefined;
    const cells = new Map<string, Cell>();
    for (const cell of all ?? []) {
      if (format.duplicates === 'last' || !cells.has(idOf(cell))) cells.set(idOf(cell), cell);
    }
    return { text, cells, rule: own?.rule };
  }

  #named(paths: readonly string[]): NamedFile[] {
    const all = nameFiles(this.folder, paths, this.settings, this.#disk, () => {});
    return all.filter(({ kind }) => kind === 'table').sort(byRank);
  }

  #sheetOf({ file, name, locale }: NamedFile, bytes: Buffer): Sheet | undefined {
    const sheet = {
      file: this.#disk.relative(file),
      table: name,
      locale: locale ?? this.settings.neutralLocale,
      format: formatOf(file) as Format,
    };
    const content = this.read(sheet, bytes);
    return content && { ...sheet, ...content, bytes };
  }
}
