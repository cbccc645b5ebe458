import * as path from 'node:path';
import type { Entry, Format, FormatInput } from '../formats/format.js';
import { formatOf } from '../formats/index.js';
import type { Disk } from '../input/disk.js';
import { defaults, readManifest } from '../input/settings.js';
import { nameFiles } from '../names/file-names.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import { type Asset, branch, type Catalog, type Message } from './catalog.js';
import { parseMessages } from './messages.js';

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** `homes` are the package and its resources folder, which a setting may put elsewhere. */
function referenceReader(from: string, homes: string[], disk: Disk): FormatInput['readReferenced'] {
  return (reference, place) => {
    const refuse = (): never =>
      fail('outside-package', place, `The file reference ${quote(reference)} leaves the package.`);
    const file = path.resolve(path.dirname(from), reference.replaceAll('\\', '/'));
    if (path.win32.parse(reference).root || !homes.some((home) => contains(home, file))) refuse();
    if (disk.kind(file) !== 'file') return undefined;
    if (!homes.some((home) => contains(disk.real(home), disk.real(file)))) refuse();
    return { file: disk.relative(file), bytes: disk.read(file) };
  };
}

function withoutDuplicates(entries: readonly Entry[], format: Format, warn: Warn): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) {
    const { key, place } = entry;
    if (byKey.has(key)) {
      const cause = `The key ${quote(key)} is repeated; the ${format.duplicates} one counts.`;
      warn('duplicate-key', place, cause, [key]);
      if (format.duplicates === 'first') continue;
    }
    byKey.set(key, entry);
  }
  return [...byKey.values()];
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
  const assets = new Map<string, Map<string, Asset>>();
  const owners = new Map<string, string>();
  const files = exists ? nameFiles(folder, settings, disk, warn) : [];
  // Files with no locale go first, so that those which name the neutral one win over them.
  files.sort((a, b) => Number(!!a.locale) - Number(!!b.locale));

  for (const { file, kind, name, locale: named } of files) {
    const locale = named ?? settings.neutralLocale;
    const relative = disk.relative(file);
    const bytes = disk.read(file);
    const claim = (table: string | null, key: string, place: Place): void => {
      const id = JSON.stringify([named, table, key]);
      const owner = owners.get(id);
      if (owner) {
        warn('duplicate-key', place, `${quote(key)} is also in ${owner}; this one counts.`, [key]);
      }
      owners.set(id, relative);
    };
    const addAsset = (key: string, place: Place, asset: Asset): void => {
      claim(null, key, place);
      branch(assets, locale).set(key, asset);
    };

    const format = formatOf(file);
    if (kind === 'file' || !format) {
      addAsset(name, { file: relative }, { bytes, fileName: relative });
      continue;
    }
    const readReferenced = referenceReader(file, [disk.root, folder], disk);
    const all = format.read({ file: relative, bytes, warn, readReferenced });
    const entries = withoutDuplicates(all, format, warn);
    for (const entry of entries) if ('bytes' in entry) addAsset(entry.key, entry.place, entry);
    const texts = entries
      .filter((entry) => 'text' in entry)
      .filter(({ text }) => text || !settings.emptyIsMissing);
    const table = branch(branch(tables, locale), name);
    for (const [key, message] of parseMessages(texts, settings.syntax ?? format.syntax, warn)) {
      claim(name, key, message.place);
      table.set(key, message);
    }
  }

  if (tables.size && !tables.has(settings.neutralLocale)) {
    const cause = `No file is in the neutral locale, ${settings.neutralLocale}, so there is nothing to fall back to. Set callerinfo.neutralLocale to one of ${[...tables.keys()].join(', ')}.`;
    warn('no-neutral', { file: 'package.json' }, cause);
  }
  const sourceRoot = settings.sourceRoot === '.' ? '' : `${settings.sourceRoot}/`;
  return { ...manifest, layout: { sourceRoot, defaultSet: settings.defaultSet }, tables, assets };
}
