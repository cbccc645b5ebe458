// The page's side of a hot update of texts. `scripts/inline-code.js` bundles it, and only the dev server
// serves it.
//
// Calls keep the source that they were given, so that one stands in for the package's current source.
// Hooks and reactive lookups then read again by themselves. A file that has shown a changed text and
// does not read it again, as after `const title = t('title')`, is left to Vite's own update.
import { textsChanged } from '@callerinfo/runtime/internal';
import { type eagerSource, view } from '@callerinfo/runtime/v1';

type Source = ReturnType<typeof eagerSource> & { pending?(locale: string): unknown };
type Asked = Parameters<ReturnType<Source>>;
type Search = ReturnType<ReturnType<Source>>;

/** `import.meta.hot` of a generated module. */
interface Hot {
  readonly data: { live?: Live; content?: unknown[] };
  send(event: string, data: unknown): void;
}

interface Shown {
  readonly file: string;
  readonly set: string | undefined;
  readonly asked: Asked;
  readonly search: Search;
}

/** Frameworks render again well within this time. */
const PATIENCE_MS = 300;

function textOf(search: Search, [, key = '', values]: Asked): string | undefined {
  if (!search.tables.some(({ messages }) => messages.get(key) !== undefined)) return undefined;
  try {
    // With `orDefault`, no lookup reaches the app's handler for missing keys.
    const source = () => () => ({ ...search, orDefault: '' });
    return view(source, { file: '' } as Parameters<typeof view>[1]).string(key, values);
  } catch (error) {
    return String(error);
  }
}

class Live {
  #current: Source;
  /** The last lookup of each key by each file. */
  readonly #shown = new Map<string, Shown>();

  constructor(
    public make: () => Source,
    private readonly tell: (files: string[]) => void,
  ) {
    this.#current = make();
    this.source.pending = (locale) => this.#current.pending?.(locale);
  }

  readonly source: Source = (file, set) => {
    let [source, searches] = [this.#current, this.#current(file, set)];
    return (...asked) => {
      if (source !== this.#current) [source, searches] = [this.#current, this.#current(file, set)];
      const search = searches(...asked);
      if (asked[1] !== undefined) {
        this.#shown.set([file, set, asked[1]].join('\0'), { file, set, asked, search });
      }
      return search;
    };
  };

  switchTo(next: Source): void {
    this.#current = next;
    const changed = [...this.#shown].filter(
      ([, { file, set, asked, search }]) =>
        textOf(search, asked) !== textOf(next(file, set)(...asked), asked),
    );
    textsChanged();
    setTimeout(() => {
      const stale = changed.filter(
        ([id, shown]) => this.#shown.get(id) === shown && this.#shown.delete(id),
      );
      if (stale.length > 0) this.tell([...new Set(stale.map(([, { file }]) => file))]);
    }, PATIENCE_MS);
  }
}

/** Under `"load": "used"`, the sources that are made of text modules. */
const ofTexts = new Set<Live>();
const waiting = new Map<Hot['data'], () => void>();

function start(hot: Hot, event: string, make: () => Source, isOfTexts: boolean): Live {
  const live = new Live(make, (files) => hot.send(event, files));
  if (isOfTexts) ofTexts.add(live);
  return live;
}

/** The source of one calling file under `"load": "used"`. */
export function ofFile(hot: Hot | undefined, event: string, make: () => Source): Source {
  return hot ? start(hot, event, make, true).source : make();
}

/** The source of an index. After an update it is the one of before, and has the new texts from `ready` on. */
export function ofIndex(
  hot: Hot | undefined,
  event: string,
  make: () => Source,
  isOfTexts: boolean,
): Source {
  if (!hot) return make();
  const { live } = hot.data;
  if (!live) return (hot.data.live = start(hot, event, make, isOfTexts)).source;
  const next = (live.make = make)();
  waiting.set(hot.data, () => live.switchTo(next));
  return live.source;
}

/** The index has run, and its lazy locales have arrived. */
export function ready(hot: Hot | undefined): void {
  if (hot) waiting.get(hot.data)?.();
}

let isDue = false;

/** What a text module exports. It stays one array, which its importers hold. */
export function ofText(hot: Hot | undefined, content: unknown[]): unknown[] {
  if (!hot?.data.content) return hot ? (hot.data.content = content) : content;
  // One save may change many texts.
  if (!isDue) {
    setTimeout(() => {
      isDue = false;
      for (const live of ofTexts) live.switchTo(live.make());
    });
  }
  isDue = true;
  return Object.assign(hot.data.content, content);
}
