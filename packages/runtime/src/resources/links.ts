// A call is given the files that it reads, and no others, as one link for each path or pattern.
import { localeChain } from '../locales/chain.js';
import { memo } from '../memo.js';
import type { FileEntry, FileLoader, FileSet, PackagedFile } from './files.js';
import { remembered } from './nesting.js';
import type { Resources } from './resources.js';
import { pathsMeant } from './scope.js';
import type { PackageResources, Search, Source } from './search.js';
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
function entryOf(parts: readonly LinkedFile[], unlinked: (tag: string) => never): FileEntry {
  const { load, content, url, refusal } = Object.assign({}, ...parts) as LinkedFile;
  const resourceFile = (): PackagedFile => {
    if (refusal) throw new Error(refusal);
    return content ?? unlinked('@resourceFile');
  };
  const resourceAsset = (): string => url?.() ?? unlinked('@resourceAsset');
  const loader: FileLoader = async () => (load && !content ? load() : { content: resourceFile() });
  return Object.assign(loader, { resourceFile, resourceAsset });
}

function fileSet(
  links: readonly FileLink[],
  locales: readonly string[],
  meant: (path: string) => string[],
  file: string,
): FileSet {
  const unlinked = (path: string, tag = '@resourceFile or @resourceAsset'): never => {
    throw new Error(
      `The file ${JSON.stringify(path)} is not linked for that use with this call in ${file}. Give the function that reads it the tag ${tag}, on a parameter that names the file or its folder, and build the call again.`,
    );
  };
  // To call an unlinked file missing could be wrong, and would let `orElse` give another package's.
  const covering = (path: string, written: string): FileLink[] => {
    const found = links.filter((link) => indexOf(link).pattern.test(path));
    return found.length > 0 ? found : unlinked(written);
  };
  const entries = new Map<string, FileEntry>();
  return {
    get(written) {
      if (entries.has(written)) return entries.get(written);
      for (const path of meant(written)) {
        const parts = covering(path, written).flatMap((link) => fileIn(link, path, locales) ?? []);
        if (parts.length === 0) continue;
        const entry = entryOf(parts, (tag) => unlinked(written, tag));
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
          .flatMap(
            (one) => (one.path && namesOf(one).find((name) => name.startsWith(prefix))) ?? [],
          );
        if (paths.length > 0) return paths;
      }
      return [];
    },
  };
}

function namesOf({ path, stored }: LinkedFile): string[] {
  return [path ?? [], stored ?? []].flat();
}

/** A source that is held to its reads refuses a path as a key that is not linked. That may only stop a text. */
function refusingTexts(search: Search, error: unknown): Search {
  const refuse = (): never => {
    throw error;
  };
  const messages = { get: refuse, has: refuse, keys: refuse };
  return { ...search, tables: [{ messages, language: '', locale: '' }] };
}

const ON_SERVER = ' If it is a file in the setting serverOnly, no build for browsers has it.';

/** The same `Resources`, with the files of these links. */
export function withFiles(resources: Resources, ...links: FileLink[]): Resources {
  const { caller, source } = resources as View & { readonly source: Source };
  const lacksSome = links.some(({ lacksServerFiles }) => lacksServerFiles);
  const wrapped: Source = (file, set) => {
    const searches = source(file, set);
    const filesIn = memo((locale: string | undefined): FileSet[] => {
      const layout = searches(undefined).resources as PackageResources;
      const { chain = localeChain, parents, neutralLocale } = layout;
      const locales = [...(locale ? chain(locale, parents) : []), neutralLocale];
      return [fileSet(links, locales, (path) => pathsMeant(layout, file, path), file)];
    });
    return (locale, key, values) => {
      let search: Search;
      try {
        search = searches(locale, key, values);
      } catch (error) {
        search = refusingTexts(searches(locale), error);
      }
      // A path has an extension, which few keys have.
      const why = lacksSome && /\.\w{1,5}$/.test(`${key}`) ? () => ON_SERVER : search.why;
      return { ...search, files: filesIn(locale), why };
    };
  };
  return new View(caller, Object.assign(wrapped, source));
}
