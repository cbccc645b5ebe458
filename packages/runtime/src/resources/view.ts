import { getLocale } from '../locales/current.js';
import { canonicalLocale } from '../locales/tag.js';
import type { LocaleOptions } from '../locales/time-zone.js';
import { render, type Values } from '../messages/message.js';
import { shared } from '../shared-state.js';
import type { Caller } from '../sites/caller.js';
import { MissingResourceError, UnknownCallerError } from './errors.js';
import type { FileLoader, Linked } from './files.js';
import { nearest } from './nearest.js';
import type { Resources } from './resources.js';
import type { Search, Searches, Source } from './search.js';

function unlinked(path: string, tag: 'File' | 'Asset'): never {
  throw new Error(`${JSON.stringify(path)} needs the tag @resource${tag}`);
}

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
    const search = this.search(key, values);
    const { tables, orDefault } = search;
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
        search,
        tables.map((table) => table.messages),
      );
    const error = onMissing ? this.missing(key, search, []) : complete();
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
    const locale = tag && canonicalLocale(tag);
    return new View(this.caller, this.source, this.set, locale, this.next?.inLocale(tag), options);
  }

  orElse(other: Resources): View {
    const next = this.next?.orElse(other) ?? (other as View);
    return new View(this.caller, this.source, this.set, this.locale, next, this.options);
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
    return (this.file(path).resourceFile ?? unlinked(path, 'File')).bytes();
  }

  textSync(path: string): string {
    return (this.file(path).resourceFile ?? unlinked(path, 'File')).text();
  }

  assetUrl(path: string): string {
    return this.file(path).resourceAsset ?? unlinked(path, 'Asset');
  }

  has(path: string): boolean {
    return this.search(path, undefined, true).files.some((files) => files.get(path));
  }

  list(folder: string): string[] {
    const { files } = this.search(folder, undefined, true);
    const paths = files.flatMap((some) => some.list?.(folder) ?? unlinked(folder, 'File'));
    return [...new Set(paths)].sort();
  }

  /** Copies of the runtime call this on each other's views, so its name and result are fixed. */
  search(key: string, values?: Values, isFile?: boolean): Search {
    if (!this.source) throw new UnknownCallerError(key);
    const searches = (this.searches ||= this.source(this.caller.file, this.set));
    // Texts may still arrive for a fixed locale. For any other, `getLocale` tells.
    if (this.locale) shared().onRead?.();
    const own = searches(this.locale ?? getLocale(), key, values, isFile);
    const other = this.next?.search(key, values, isFile);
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

  private file(path: string): FileLoader & Linked {
    const search = this.search(path, undefined, true);
    for (const files of search.files) {
      const file = files.get(path);
      if (file) return file;
    }
    throw this.missing(path, { ...search, sets: ['files'] }, search.files);
  }

  private missing(
    key: string,
    { locales, sets, why }: Search,
    tried: readonly { keys(): Iterable<string> }[],
  ): MissingResourceError {
    const keys = tried.flatMap((map) => [...map.keys()]);
    return new MissingResourceError(
      key,
      this.caller,
      locales,
      sets,
      nearest(`${key}`, keys),
      why?.(key),
    );
  }
}

/** The `Resources` that `caller` sees in a package. Nothing is searched until the first lookup. */
export function view(source: Source, caller: Caller): Resources {
  return new View(caller, source);
}
