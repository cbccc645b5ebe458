// The loader of split texts, which runs in the page or the worker. `scripts/inline-code.js` bundles it
// into an expression that the adapters put before the first code of the app.
//
// A build has one global array. Each script adds its neutral texts to it, and so does each part that arrives.
import type { Data } from '@callerinfo/resource-compiler/internal';
import { lazyState, memo, type Parents, textsChanged } from '@callerinfo/runtime/internal';
import { chainWith, type eagerSource, type Message, messages } from '@callerinfo/runtime/v1';
import { localesInUse } from './locales-in-use.js';

/** Some texts of one table in one locale. */
export type Row = readonly [label: string, locale: string, table: string, texts: [string, Data][]];

/** What a page has to know of the files. A part is a set of texts, with a file for each locale. */
export interface List {
  /** The parts that the first scripts read. */
  readonly start: readonly number[];
  readonly routes: Readonly<Record<string, readonly number[] | undefined>>;
  /** A part → those of which it has all texts. */
  readonly covers: Readonly<Record<number, readonly number[] | undefined>>;
  /** A locale → the hash in the names of its files, and the parts for which it has none. */
  readonly locales: Readonly<Record<string, readonly [string, ...number[]] | undefined>>;
  readonly parents: Parents;
  readonly fallback: Parameters<typeof chainWith>[0];
}

type Source = ReturnType<typeof eagerSource>;
type PackageResources = Parameters<typeof eagerSource>[0];

/** What the replaced module of a package says of it. */
interface Described {
  readonly label: string;
  readonly resources: PackageResources;
  readonly code: Readonly<Record<string, unknown>>;
  readonly eagerSource: typeof eagerSource;
}

interface Parts {
  begin(parts: readonly number[]): void;
  /** Resolves once a route may run. `script` is its URL, which is loaded meanwhile. */
  enter(route: string | number, script?: URL): Promise<void>;
  pending(locale: string): Promise<unknown> | undefined;
  /** Is told the locale of each lookup. */
  note(locale: string): void;
}

interface Loader extends Array<readonly Row[]>, Partial<Parts> {
  start?(list: string, id: string, folder: () => string): void;
  sourceOf?(described: Described): Source;
}

/** The part of a page that we use. A worker has none. */
declare const document:
  | {
      readonly head: { append(element: object): void };
      createElement(name: string): object;
      getElementById(id: string): { textContent: string } | null;
      querySelector(selector: string): { nonce?: string } | null;
    }
  | undefined;

async function read(url: string): Promise<Row[]> {
  // A bundle that does not say what it is for may be run by Node, whose `fetch` reads no file.
  const fs = url.startsWith('file:') && globalThis.process?.getBuiltinModule?.('fs');
  if (fs) return JSON.parse(fs.readFileSync(new URL(url), 'utf8')) as Row[];
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return (await response.json()) as Row[];
}

function preload(href: URL): void {
  if (typeof document === 'undefined') return;
  const nonce = document.querySelector('script[nonce]')?.nonce ?? '';
  const link = { rel: 'modulepreload', nonce, href };
  document.head.append(Object.assign(document.createElement('link'), link));
}

function partsOf(loader: Loader, list: List, id: string, folder: () => string): Parts {
  /** The parts of the routes that have run, and with those, of the routes that are about to. */
  const [entered, wanted] = [new Set<number>(), new Set<number>()];
  const files = new Map<string, Promise<void> | 'loaded' | 'failed'>();

  const keep = (part: number): void => [entered, wanted].forEach((parts) => parts.add(part));
  // React asks for each component that it renders.
  const chainOf = memo((tag: string) => chainWith(list.fallback)(tag, list.parents));
  const inUse = localesInUse();
  const lacking = (parts: Iterable<number>, locales: Iterable<string>): string[] =>
    [...locales].flatMap((locale) => {
      const [hash, ...empty] = list.locales[locale] ?? [''];
      const nameOf = (part: number): string => `${part}.${locale}.${hash}.json`;
      const lacks = (part: number): boolean =>
        !!hash && !(empty as number[]).includes(part) && files.get(nameOf(part)) !== 'loaded';
      return [...parts]
        .filter(lacks)
        .map((part) => [...wanted].find((other) => list.covers[other]?.includes(part)) ?? part)
        .filter(lacks)
        .map(nameOf);
    });
  const request = (name: string): Promise<void> => {
    const known = files.get(name);
    if (known instanceof Promise) return known;
    const url = folder() + name;
    const started = read(url).then(
      (rows) => {
        files.set(name, 'loaded');
        loader.push(rows);
      },
      (cause: Error) => {
        files.set(name, 'failed');
        throw new Error(`Cannot load the texts in ${url}: ${cause.message}`, { cause });
      },
    );
    files.set(name, started);
    return started;
  };

  /** A route may be entered, or a locale loaded, while this waits. So it asks again, and `done` follows at once. */
  const complete = async (lacked: () => string[], done: () => void): Promise<void> => {
    for (let names; (names = lacked()).length > 0;) await Promise.all(names.map(request));
    done();
  };

  const load = async (tag: string): Promise<void> => {
    const before = loader.length;
    try {
      await complete(
        () => lacking(wanted, chainOf(tag)),
        () => inUse.add(tag),
      );
    } finally {
      if (loader.length > before) textsChanged();
    }
  };
  lazyState().packages.push({ id, load });
  // The next `loadLocale` tries again, and reports a failure.
  const loadQuietly = (tag: string): Promise<void> => load(tag).catch(() => {});

  return {
    begin(parts) {
      parts.forEach(keep);
      inUse.tags().forEach(loadQuietly);
    },
    async enter(route, script) {
      const parts = list.routes[route] ?? [];
      for (const part of parts) wanted.add(part);
      const lacked = (): string[] => lacking(parts, inUse.tags().flatMap(chainOf));
      if (script && lacked().length > 0) preload(script);
      try {
        await complete(lacked, () => parts.forEach(keep));
      } catch (error) {
        for (const part of parts) if (!entered.has(part)) wanted.delete(part);
        throw error;
      }
    },
    pending: (tag) =>
      lacking(entered, chainOf(tag)).some((name) => files.get(name) !== 'failed')
        ? loadQuietly(tag)
        : undefined,
    note(tag) {
      if (inUse.returnsTo(tag)) void loadQuietly(tag);
    },
  };
}

function revive(data: Data, code: Described['code']): unknown {
  const each = (all: readonly Data[]): unknown[] => all.map((one) => revive(one, code));
  if (typeof data !== 'object' || !data) return data;
  if ('length' in data) return each(data);
  if ('fields' in data) return Object.fromEntries(each(data.fields) as [string, unknown][]);
  const value = code[data.code];
  return data.args ? (value as (...args: unknown[]) => unknown)(...each(data.args)) : value;
}

/** Searches all texts of a package that have come so far. */
function sourceOf(loader: Loader, { label, resources, code, eagerSource }: Described): Source {
  let seen = 0;
  let source = eagerSource(resources);
  const current = (): Source => {
    for (; seen < loader.length; seen++) {
      for (const [own, locale, table, entries] of loader[seen] ?? []) {
        if (own !== label) continue;
        const earlier = resources.tables[locale]?.get(table);
        const all = messages(() => [
          ...(earlier?.() ?? []),
          ...(revive(entries, code) as [string, Message][]),
        ]);
        resources.tables[locale] = new Map(resources.tables[locale]).set(table, all);
        source = eagerSource(resources);
      }
    }
    return source;
  };
  const growing: Source = (file, set) => (locale) => {
    if (locale) loader.note?.(locale);
    return current()(file, set)(locale);
  };
  return Object.assign(growing, { pending: loader.pending });
}

function listInPage(id: string): string {
  const element = typeof document !== 'undefined' && document.getElementById(id);
  if (element) return element.textContent;
  throw new Error(`This page lacks <script id="${id}">. Copy it from the page that was built.`);
}

export function install(loader: Loader): void {
  const sources = new Map<string, Source>();
  loader.sourceOf ??= (described) => {
    const source = sources.get(described.label) ?? sourceOf(loader, described);
    sources.set(described.label, source);
    return source;
  };
  // Where the host writes the page, the list is there, and the script has only blanks.
  loader.start ??= (given, id, folder) => {
    const list = JSON.parse(decodeURIComponent(given.trim()) || listInPage(id)) as List;
    if (!loader.begin) Object.assign(loader, partsOf(loader, list, id, folder));
    loader.begin?.(list.start);
  };
}
