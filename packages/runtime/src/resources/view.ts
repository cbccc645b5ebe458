import { getLocale } from '../locales/current.js';
import { canonicalLocale } from '../locales/tag.js';
import type { LocaleOptions } from '../locales/time-zone.js';
import { render, type Values } from '../messages/message.js';
import { shared } from '../shared-state.js';
import type { Caller } from '../sites/caller.js';
import { MissingResourceError, UnknownCallerError } from './errors.js';
import type { FileEntry } from './files.js';
import { nearest } from './nearest.js';
import type { Bytes, Resources } from './resources.js';
import type { Search, Searches, Source } from './search.js';

/** A method that was taken out, as by `const { string } = resources()`, has lost its object. */
function own(view: View | undefined): View {
  if (!view?.search) throw new TypeError('Call it as in from.string(key)');
  return view;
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
    const { tables, sets, orDefault } = own(this).search(key, values);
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
      missing(
        this,
        key,
        sets,
        tables.map((table) => table.messages),
      );
    const error = onMissing ? missing(this, key, sets, []) : complete();
    const text = onMissing?.(error, complete);
    if (typeof text === 'string') return text;
    throw error;
  }

  raw(key: string): string | undefined {
    for (const { messages } of own(this).search(key).tables) {
      const message = messages.get(key);
      const text = typeof message === 'string' ? message : message?.[0];
      if (typeof text === 'string') return text;
    }
    return undefined;
  }

  inSet(name: string): View {
    return new View(
      own(this).caller,
      this.source,
      name,
      this.locale,
      this.next?.inSet(name),
      this.options,
    );
  }

  inLocale(tag: string, options = own(this).options): View {
    return new View(
      own(this).caller,
      this.source,
      this.set,
      tag && canonicalLocale(tag),
      this.next?.inLocale(tag),
      options,
    );
  }

  orElse(other: Resources): View {
    return new View(
      own(this).caller,
      this.source,
      this.set,
      this.locale,
      this.next?.orElse(other) ?? (other as View),
      this.options,
    );
  }

  async bytes(path: string): Promise<Bytes> {
    return (await fileOf(this, path)()).content.bytes();
  }

  async text(path: string): Promise<string> {
    return (await fileOf(this, path)()).content.text();
  }

  async url(path: string): Promise<string> {
    return (await fileOf(this, path)()).content.url();
  }

  bytesSync(path: string): Bytes {
    return fileOf(this, path).resourceFile().bytes();
  }

  textSync(path: string): string {
    return fileOf(this, path).resourceFile().text();
  }

  assetUrl(path: string): string {
    return fileOf(this, path).resourceAsset();
  }

  has(path: string): boolean {
    return own(this)
      .search(path)
      .files.some((files) => files.get(path));
  }

  list(path: string): string[] {
    return [
      ...new Set(
        own(this)
          .search(path)
          .files.flatMap((files) => files.list(path)),
      ),
    ].sort();
  }

  /** Copies of the runtime call this on each other's views, so its name and result are fixed. */
  search(key: string, values?: Values): Search {
    const { source, next } = this;
    // An unknown caller is passed over where `orElse` has joined it with other resources.
    const other = (next?.source || next?.next) && next.search(key, values);
    if (!source && other) return other;
    if (!source) throw new UnknownCallerError(key);
    this.searches ||= source(this.caller.file, this.set);
    // Texts may still arrive for a fixed locale. For any other, `getLocale` tells.
    if (this.locale) shared().onRead?.();
    const first = this.searches(this.locale ?? getLocale(), key, values);
    return other
      ? {
          orDefault: first.orDefault ?? other.orDefault,
          locales: [...new Set([...first.locales, ...other.locales])],
          sets: [...first.sets, ...other.sets],
          tables: [...first.tables, ...other.tables],
          files: [...first.files, ...other.files],
        }
      : first;
  }
}

function fileOf(view: View, path: string): FileEntry {
  const { files } = own(view).search(path);
  for (const set of files) {
    const file = set.get(path);
    if (file) return file;
  }
  throw missing(view, path, ['files'], files);
}

function missing(
  view: View,
  key: string,
  sets: readonly string[],
  tried: readonly { keys(): Iterable<string> }[],
): MissingResourceError {
  // An unknown caller may well have it.
  for (let part: View | undefined = view; part; part = part.next) {
    if (!part.source) throw new UnknownCallerError(key);
  }
  const { locales, why } = view.search(key);
  const known = tried.flatMap((map) => [...map.keys()]);
  return new MissingResourceError(
    key,
    view.caller,
    locales,
    sets,
    nearest(`${key}`, known),
    why?.(key),
  );
}

/** The `Resources` that `caller` sees in a package. Nothing is searched until the first lookup. */
export function view(source: Source, caller: Caller): Resources {
  return new View(caller, source);
}
