// What a build leaves for the next: what it read, what it wrote, and all that callers ask of it. A new
// process then only hashes files. It goes by content, so it holds in any checkout and for no other input.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Layout } from '@callerinfo/runtime/internal';
import type { PackageFile } from '../catalog/catalog.js';
import type { TableKeys } from '../catalog/keys.js';
import { type Disk, hashOf, type Observation } from '../input/disk.js';
import { defaults, type Settings } from '../input/settings.js';
import type { Problem } from '../problems.js';
import { type Content, literal } from '../syntaxes/source-text.js';
import { generatedFolder, RECORD, TEXTS } from './generated.js';
import type { Files } from './modules.js';

export interface Facts {
  readonly settings: Settings;
  readonly layout: Layout;
  readonly locales: readonly string[];
  readonly keyCount: number;
  readonly warnings: readonly Problem[];
  readonly keys: readonly TableKeys[];
  readonly files: readonly PackageFile[];
  /** The folder goes back to a release whose compiled code finds every file in the index. */
  readonly indexHadAll?: true | undefined;
}

export interface BuildRecord extends Facts {
  readonly compiler: string;
  readonly read: readonly Observation[];
  /** Each file's name and hash. */
  readonly written: readonly (readonly [string, string])[];
}

let fingerprint: string | undefined;

/** Of this package's code, since a version does not change with each build of it. */
export function compilerHash(): string {
  const root = path.join(__dirname, '..');
  return (fingerprint ??= hashOf(
    [
      ...(fs.readdirSync(root, { recursive: true }) as string[])
        .filter((name) => name.endsWith('.js'))
        .sort(),
      '../package.json',
    ].map((name) => fs.readFileSync(path.join(root, name))),
  ));
}

export function makeRecord(
  facts: Facts,
  disk: Disk,
  files: Files,
): { record: BuildRecord; content: Content } {
  const written = Array.from(files, ([name, content]) => [name, hashOf(content)] as const);
  const record = { compiler: compilerHash(), read: disk.observations, written, ...facts };
  return { record, content: [Buffer.from(`${literal(record)}\n`)] };
}

function recordIn(folder: string): BuildRecord {
  return JSON.parse(fs.readFileSync(path.join(folder, RECORD), 'utf8')) as BuildRecord;
}

/** Whether the package's tables were made from resource files, or may have been. */
export function mayHoldTexts(root: string): boolean {
  try {
    return recordIn(generatedFolder(root)).locales.length > 0;
  } catch {
    return true;
  }
}

/** Whether each request comes to the same files as at the last build. */
export function hasSameFiles(folder: string, facts: Facts): boolean {
  const listingOf = ({ files, layout, settings }: Facts): string =>
    JSON.stringify([files, layout, settings.neutralLocale]);
  try {
    return listingOf(recordIn(folder)) === listingOf(facts);
  } catch {
    return false;
  }
}

/** Whether the folder was first written by a release that had every file in the index. */
export function indexHadAll(folder: string): true | undefined {
  let record: Partial<BuildRecord> = {};
  try {
    record = recordIn(folder);
  } catch {
    // The first release wrote no record.
  }
  if (record.files) return record.indexHadAll;
  const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? fs.readdirSync(folder)
    : [];
  const isOld = !names.some((name) => name.startsWith(`${TEXTS.module}.`));
  return (isOld && names.some((name) => name.startsWith('file.'))) || undefined;
}

/** The record in `folder`, if a build now would write just what is there. */
export function currentRecord(folder: string, disk: Disk): BuildRecord | undefined {
  try {
    const record = recordIn(folder);
    const isCurrent =
      record.compiler === compilerHash() &&
      record.read.every((one) => disk.confirms(one)) &&
      record.written.every(
        ([name, hash]) => hashOf([fs.readFileSync(path.join(folder, name))]) === hash,
      );
    return isCurrent ? { ...record, settings: { ...defaults, ...record.settings } } : undefined;
  } catch {
    // Whatever is wrong, a build mends it or reports it.
    return undefined;
  }
}
