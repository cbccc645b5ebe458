import { cldrParents } from '@callerinfo/runtime/internal';
import { chainWith } from '@callerinfo/runtime/v1';
import * as path from 'node:path';
import { formatOf } from '../formats/index.js';
import { Disk } from '../input/disk.js';
import { defaults, readManifest, type Settings } from '../input/settings.js';
import { byRank, nameFiles } from '../names/file-names.js';
import { layoutOf } from '../names/layout.js';
import { adviseOnUnread } from '../names/unread.js';
import { andMore, fail, type Place, quote, type Warn } from '../problems.js';
import { branch, type Catalog, localesOfFiles, type Message, type PackageFile } from './catalog.js';
import { passOverBroken } from './broken.js';
import { adviseOnFileLocales, markServerOnly } from './files.js';
import { adviseOnNames, adviseOnWrapping } from './lookalikes.js';
import { Parser } from './messages.js';
import { parseFile } from './parse-file.js';
import { PseudoLocale } from './pseudo.js';

function checkFallback({ fallback = {} }: Settings, shipped: readonly string[], warn: Warn): void {
  for (const tag of new Set(Object.values(fallback).flat())) {
    if (chainWith(fallback)(tag, cldrParents).some((one) => shipped.includes(one))) continue;
    const cause = `callerinfo.fallback leads to ${tag}, in which this package has no texts. Name one of: ${[...new Set(shipped)].join(', ') || 'none'}.`;
    warn('no-fallback', { file: 'package.json' }, cause);
  }
}

/** Reads the package's settings and every resource file. */
export function readCatalog(disk: Disk, warn: Warn): Catalog {
  const manifest = readManifest(disk);
  const { settings } = manifest;
  const folder = path.join(disk.root, settings.resources);
  const exists = disk.kind(folder) === 'folder';
  if (!exists && settings.resources !== defaults.resources) {
    const cause = `callerinfo.resources is ${quote(settings.resources)}, which is not a folder.`;
    warn('no-resources', { file: 'package.json' }, cause);
  }

  const tables = new Map<string, Map<string, Map<string, Message>>>();
  /** By locale and path. */
  const packaged = new Map<string, PackageFile>();
  /** Those that only their stored path reads. */
  const unlisted: PackageFile[] = [];
  const referenced = new Map<PackageFile, Buffer>();
  const parser = new Parser(warn, settings);
  const pseudo = settings.pseudoLocale
    ? new PseudoLocale(settings.pseudoLocale, settings)
    : undefined;
  const paths = exists ? disk.list(folder) : [];
  const files = nameFiles(folder, paths, settings, disk, warn)
    .filter(({ kind, isLeftOut }) => kind === 'file' || !isLeftOut)
    .sort(byRank);
  const { neutralLocale } = settings;
  /** Each file, with the locale that it names. A text in another file of the same kind is a duplicate. */
  const named = new Map(files.map(({ file, locale }) => [disk.relative(file), locale]));
  const sources = new Map<string, Map<string, Message>>();
  /** By the two files. */
  const clashes = new Map<string, { place: Place; owner: string; keys: string[] }>();
  const claim = (key: string, place: Place, owner: string | undefined): void => {
    if (owner === undefined || named.get(owner) !== named.get(place.file)) return;
    const clash = clashes.get(place.file + owner) ?? { place, owner, keys: [] };
    clashes.set(place.file + owner, clash);
    clash.keys.push(key);
  };

  const noTables: string[] = [];

  const addFile = (added: PackageFile & { path: string }, place: Place): void => {
    const id = `${added.locale}/${added.path}`;
    const earlier = packaged.get(id);
    claim(added.path, place, earlier?.owner);
    if (earlier?.stored && earlier.stored !== earlier.path) {
      unlisted.push({ ...earlier, path: undefined });
    }
    packaged.set(id, added);
  };

  for (const { file, kind, name, locale = neutralLocale, isLeftOut } of files) {
    const relative = disk.relative(file);
    const format = formatOf(file);
    if (kind === 'file' || !format) {
      const stored = disk.relative(file, path.join(folder, 'files')).normalize();
      const found = { locale, stored, owner: relative, fileName: relative };
      if (isLeftOut) unlisted.push(found);
      else addFile({ path: name, ...found }, { file: relative });
      continue;
    }
    const own = parseFile(file, format, locale, disk, settings);
    // Its name says that it has texts, and `strict` lets none get lost.
    const isTexts = named.get(relative) || path.posix.basename(name) === settings.defaultSet;
    for (const [code, place, ...more] of own.warnings) {
      if (code === 'unread-yaml' && settings.strict && isTexts) fail('malformed', place, more[0]);
      warn(code, place, ...more);
    }
    if (own.isAdvised) parser.advised.add(relative);
    if (!own.isTable) noTables.push(relative);
    if (!own.isTable || own.isUnread) continue;
    for (const entry of own.references) {
      const named = { path: entry.key, locale, owner: relative, fileName: entry.fileName };
      addFile(named, entry);
      referenced.set(named, entry.bytes);
    }
    const syntax = settings.syntax ?? format.syntax;
    if (locale === neutralLocale) pseudo?.add(own.texts, syntax, own.messages);
    const table = branch(tables, locale).get(name);
    if (!table) branch(tables, locale).set(name, new Map(own.messages));
    for (const [key, message] of table ? own.messages : []) {
      claim(key, message, table?.get(key)?.file);
      table?.set(key, message);
    }
    const known = branch(sources, name);
    const fresh = own.sources.filter(({ key }) => !known.has(key));
    const parsed = parser.parse(fresh, syntax, neutralLocale);
    for (const [key, message] of parsed) known.set(key, message);
    pseudo?.add(fresh, syntax, parsed);
  }
  for (const [name, messages] of sources) {
    const table = messages.size > 0 ? branch(branch(tables, neutralLocale), name) : undefined;
    for (const [key, message] of messages) if (!table?.has(key)) table?.set(key, message);
  }
  for (const { place, owner, keys } of clashes.values()) {
    const cause = `${quote(keys[0] ?? '')} is also in ${owner}; this one counts.`;
    warn('duplicate-key', place, cause + andMore(keys.length), keys);
  }
  const listed = paths.map((name) => disk.relative(path.join(folder, name)));
  adviseOnUnread(listed, noTables, disk.relative(folder), warn);
  passOverBroken(tables, settings);
  adviseOnNames(files, tables, disk, warn);
  adviseOnWrapping(tables, neutralLocale, warn);

  if (tables.size && !tables.has(settings.neutralLocale)) {
    const cause = `No file is in the neutral locale, ${settings.neutralLocale}, so there is nothing to fall back to. Set callerinfo.neutralLocale to one of ${[...tables.keys()].join(', ')}.`;
    warn('no-neutral', { file: 'package.json' }, cause);
  }
  const all = [...packaged.values(), ...unlisted];
  markServerOnly(all, settings, warn);
  adviseOnFileLocales(all, [...tables.keys()], settings, warn);
  checkFallback(settings, [...tables.keys(), ...localesOfFiles({ files: all })], warn);
  return {
    ...manifest,
    layout: layoutOf(files, settings),
    tables,
    shipped: pseudo?.addedTo(tables) ?? tables,
    files: all,
    referenced,
  };
}

/** The same, for those who have no use for its warnings or for what was read. */
export const catalogOf = (root: string): Catalog => readCatalog(new Disk(root), () => {});
