// The locales in which a route needs its texts before it runs. This is part of the page's loader.
//
// An app may load a locale long before it shows it, so each one that has been loaded counts. One stops
// counting when the page has shown it, and then shows another that was loaded later.
import { lazyState, shared } from '@callerinfo/runtime/internal';

interface LocalesInUse {
  tags(): string[];
  /** The locale has been loaded. */
  add(tag: string): void;
  /** Notes a lookup, and says whether the page had left that locale. */
  returnsTo(tag: string): boolean;
}

export function localesInUse(): LocalesInUse {
  // Other code on the page may have loaded some before this app came.
  const loaded = new Set(lazyState().locales);
  const [shown, left] = [new Set<string>(), new Set<string>()];
  let newest: string | undefined;
  return {
    tags: () => [...loaded].filter((tag) => !left.has(tag) || tag === shared().locale),
    add(tag) {
      if (left.delete(tag) || !loaded.has(tag)) newest = tag;
      loaded.add(tag);
    },
    returnsTo(tag) {
      if (tag === newest) {
        for (const other of shown) if (other !== tag && loaded.has(other)) left.add(other);
        newest = undefined;
      }
      shown.add(tag);
      return left.delete(tag);
    },
  };
}
