import { getLocale } from '../locales/current.js';
import { canonicalLocale } from '../locales/tag.js';
import type { LocaleOptions } from '../locales/time-zone.js';
import { render, type Values } from '../messages/message.js';
import { shared } from '../shared-state.js';
import type { Caller } from '../sites/caller.js';
import { MissingResourceError, UnknownCallerError } from './errors.js';
import type { FileEntry } from './files.js';
import { nearest } from './nearest.js';
import type { Resources } from './resources.js';
import type { Search, Searches, Source } from './search.js';

/** The one implementation of `Resources`. Without a `source` it stands for an unknown caller. */
export class View implements Resources {
  private searches: Searches | undefined;

  constructor(
    readonly caller: Caller,
    readonly source?: Source,
    private readonly set?: string,
    private readonly locale?: string,
    readonly next?: View,
    readonly options?: LocaleOptions,
  ) {}

  string(key: string, values?: Values): string {
    const { tables, sets, orDefault } = this.search(key, values);
    for (const table of tables) {
      const message = table.messages.get(key);
      if (typeof message === 'string') return message;
      const context = this.options ? { ...table, ...this.options } : table;
      const text =
        message && (message[2] && !values ? message[0] : render(message[1], values, context));
      if (typeof text === 'string') return text;
    }
    if (orDefault !== undefined) return orDefault;
    const { onMissing } = shared();
    const complete = (): MissingResourceError =>
      this.missing(
        key,
        sets,
        tables.map((table) => table.messages),
      );
    const error = onMissing ? this.missing(key, sets, []) : complete();
    const text = onMissing?.(error, complete);
    if (typeof text === 'string') return text;
    throw error;
  }

  raw(key: string): string | undefined {
    for (const { messages } of this.search(key).tables) {
      const message = messages.get(key);
      const text = typeof message === 'string' ? message : message?.[0];
      if (typeof text === 'string') return text;
    }
    return undefined;
  }

  inSet(name: string): View {
    return new View(
      this.caller,
      this.source,
      name,
      this.locale,
      this.next?.inSet(name),
      this.options,
    );
  }

  inLocale(tag: string, options = this.options): View {
    return new View(
      this.caller,
      this.source,
      this.set,
      tag && canonicalLocale(tag),
      this.next?.inLocale(tag),
      options,
    );
  }

  orElse(other: Resources): View {
    return new View(
      this.caller,
      this.source,
      this.set,
      this.locale,
      this.next?.orElse(other) ?? (other as View),
      this.options,
    );
  }

  async bytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
    return (await this.file(path)()).content.bytes();
  }

  async text(path: string): Promise<string> {
    return (await this.file(path)()).content.text();
  }

  async url(path: string): Promise<string> {
    return (await this.file(path)()).content.url();
  }

  bytesSync(path: string): Uint8Array<ArrayBuffer> {
    return this.file(path).resourceFile().bytes();
  }

  textSync(path: string): string {
    return this.file(path).resourceFile().text();
  }

  assetUrl(path: string): string {
    return this.file(path).resourceAsset();
  }

  has(path: string): boolean {
    return this.search(path).files.some((files) => files.get(path));
  }

  list(path: string): string[] {
    return [...new Set(this.search(path).files.flatMap((files) => files.list(path)))].sort();
  }

  /** Copies of the runtime call this on each other's views, so its name and result are fixed. */
  search(key: string, values?: Values): Search {
    if (!this.source) throw new UnknownCallerError(key);
    this.searches ||= this.source(this.caller.file, this.set);
    // Texts may still arrive for a fixed locale. For any other, `getLocale` tells.
    if (this.locale) shared().onRead?.();
    const own = this.searches(this.locale ?? getLocale(), key, values);
    const other = this.next?.search(key, values);
    return other
      ? {
          orDefault: own.orDefault ?? other.orDefault,
          locales: [...new Set([...own.locales, ...other.locales])],
          sets: [...own.sets, ...other.sets],
          tables: [...own.tables, ...other.tables],
          files: [...own.files, ...other.files],
        }
      : own;
  }

  private file(path: string): FileEntry {
    for (const files of this.search(path).files) {
      const file = files.get(path);
      if (file) return file;
    }
    throw this.missing(path, ['files'], this.search(path).files);
  }

  private missing(
    key: string,
    sets: readonly string[],
    tried: readonly { keys(): Iterable<string> }[],
  ): MissingResourceError {
    const { locales, why } = this.search(key);
    return new MissingResourceError(
      key,
      this.caller,
      locales,
      sets,
      nearest(
        `${key}`,
        tried.flatMap((map) => [...map.keys()]),
      ),
      why?.(key),
    );
  }
}

/** The `Resources` that `caller` sees in a package. Nothing is searched until the first lookup. */
export function view(source: Source, caller: Caller): Resources {
  return new View(caller, source);
}
