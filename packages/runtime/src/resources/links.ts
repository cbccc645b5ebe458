// A call is given the files that it reads, and no others, as one link for each path or pattern.
import { localeChain } from '../locales/chain.js';
import type { FileLoader, FileSet, Linked, PackagedFile } from './files.js';
import { remembered } from './nesting.js';
import type { Resources } from './resources.js';
import { pathsMeant } from './scope.js';
import type { Search, Source } from './search.js';
import { View } from './view.js';

/** One file in one locale. With nothing but its names, it can only be listed. */
export interface LinkedFile {
  /** Without its locale. A translation that the package does not ship has none. */
  readonly path?: string | undefined;
  readonly locale?: string | undefined;
  /** The path as it is stored, if that is another. It reads this very file in any locale. */
  readonly stored?: string | undefined;
  readonly load?: FileLoader | undefined;
  readonly content?: PackagedFile | undefined;
  readonly url?: (() => string) | undefined;
  /** Why it has no content. */
  readonly refusal?: string | undefined;
}

export interface FileLink {
  /** A regular expression. Any file whose path it matches is among `files`. */
  readonly covers: string;
  readonly files: readonly LinkedFile[];
  /** This is a browser's build of the link, without the files of `serverOnly`. */
  readonly lacksServerFiles?: boolean | undefined;
}

/** Many calls may share a link, and a link may have thousands of files. */
const indexOf = /* @__PURE__ */ remembered(({ covers, files }: FileLink) => {
  const byPath = new Map<string | undefined, LinkedFile[]>();
  for (const file of files) {
    for (const path of [file.path, file.stored]) {
      if (path) byPath.set(path, [...(byPath.get(path) ?? []), file]);
    }
  }
  return { pattern: new RegExp(covers, 's'), byPath };
});

function fileIn(link: FileLink, path: string, locales: readonly string[]): LinkedFile | undefined {
  const all = indexOf(link).byPath.get(path) ?? [];
  let found = all.find(({ stored }) => stored === path);
  for (const locale of locales) found ??= all.find((file) => file.locale === locale);
  return found;
}

/** One file, with all that several links have of it. */
function entryOf(parts: readonly LinkedFile[], unlinked: () => never): FileLoader & Linked {
  const { load, content, url, refusal } = Object.assign({}, ...parts) as LinkedFile;
  const atHand = (): PackagedFile | undefined => {
    if (refusal) throw new Error(refusal);
    return content;
  };
  const loader = async (): ReturnType<FileLoader> =>
    load && !content ? load() : { content: atHand() ?? unlinked() };
  return Object.defineProperties(loader, {
    resourceFile: { get: atHand },
    resourceAsset: { get: () => url?.() },
  });
}

function fileSet(
  links: readonly FileLink[],
  locales: readonly string[],
  meant: (path: string) => string[],
  file: string,
): FileSet {
  const unlinked = (path: string): never => {
    throw new Error(
      `The file ${JSON.stringify(path)} is not linked with this call in ${file}. Give the function that reads it the tag @resourceFile or @resourceAsset, on a parameter that names this file or its folder, and build again.`,
    );
  };
  // To call an unlinked file missing could be wrong, and would let `orElse` give another package's.
  const covering = (path: string, written: string): FileLink[] => {
    const found = links.filter((link) => indexOf(link).pattern.test(path));
    return found.length > 0 ? found : unlinked(written);
  };
  const entries = new Map<string, FileLoader & Linked>();
  return {
    get(written) {
      if (entries.has(written)) return entries.get(written);
      for (const path of meant(written)) {
        const parts = covering(path, written).flatMap((link) => fileIn(link, path, locales) ?? []);
        if (parts.length === 0) continue;
        const entry = entryOf(parts, () => unlinked(written));
        entries.set(written, entry);
        return entry;
      }
      return undefined;
    },
    keys: () => links.flatMap(({ files }) => files.flatMap(namesOf)),
    list(written = '') {
      for (const folder of meant(written === '.' ? './' : written)) {
        const prefix = folder.replace(/([^/])$/, '$1/');
        const paths = covering(prefix, written)
          .flatMap(({ files }) => files)
          // Where a folder is named like a locale, only the stored path is in it.
          .flatMap((one) => (one.path && namesOf(one).find((name) => name.startsWith(prefix))) ?? []);
        if (paths.length > 0) return paths;
      }
      return [];
    },
  };
}

function namesOf({ path, stored }: LinkedFile): string[] {
  return [path ?? [], stored ?? []].flat();
}

const ON_SERVER = ' A browser build lacks the files that the setting serverOnly lists.';

/** The same `Resources`, with the files of these links. */
export function withFiles(resources: Resources, ...links: FileLink[]): Resources {
  const { caller, source } = resources as View & { readonly source: Source };
  const lacksSome = links.some(({ lacksServerFiles }) => lacksServerFiles);
  const wrapped: Source = (file, set) => {
    const searches = source(file, set);
    let requested: string | undefined;
    const withLinks = remembered((search: Search): Search => {
      const layout = search.resources as NonNullable<Search['resources']>;
      const { chain = localeChain, parents, neutralLocale } = layout;
      const locales = [...(requested ? chain(requested, parents) : []), neutralLocale];
      const meant = (path: string): string[] => pathsMeant(layout, file, path);
      return { ...search, files: [fileSet(links, locales, meant, file)] };
    });
    return (locale, key, values, isFile) => {
      // Each locale has a search of its own.
      requested = locale;
      if (!isFile) return withLinks(searches(locale, key, values));
      // Under `"load": "used"`, the source would refuse a path as a key that is not linked.
      const search = withLinks(searches(locale));
      return lacksSome ? { ...search, why: () => ON_SERVER } : search;
    };
  };
  return new View(caller, Object.assign(wrapped, source));
}
