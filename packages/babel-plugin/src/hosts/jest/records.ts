// The cache key that a file got the last time, and what that depended on. It goes by content, so
// that a cache which is restored into a new checkout still holds.
import fs from 'node:fs';
import path from 'node:path';
import { type Contents, contentsOf, hashOf, stillHold } from '../../files/contents.js';
import { Inputs } from '../../files/inputs.js';
import { currentResources } from '../../files/resources.js';
import type { Stamps } from '../../files/stamps.js';

interface KeyRecord {
  readonly key: string;
  readonly release: string;
  readonly contents: Contents;
  /** The packages whose tables were written. A new checkout does not have them yet. */
  readonly tables: readonly string[];
}

const IN_TABLES = /[\\/]\.callerinfo[\\/][^\\/]+\.d\.ts$/;

let release: string | undefined;

/** Another build of the plugin may compile the same files differently. */
function releaseHash(): string {
  if (release) return release;
  const folder = path.resolve(__dirname, '../..');
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => name.endsWith('.js')).sort();
  return (release = hashOf(files.map((name) => fs.readFileSync(path.join(folder, name))).join()));
}

export function recall(file: string): string | undefined {
  try {
    const record = JSON.parse(fs.readFileSync(file, 'utf8')) as KeyRecord;
    const inputs = new Inputs();
    if (record.release !== releaseHash() || !stillHold(inputs, record.contents)) return undefined;
    for (const root of record.tables) currentResources(inputs, root, 'write');
    return record.key;
  } catch {
    // Not there yet, or being written by another worker: compiling again is always right.
    return undefined;
  }
}

export function remember(file: string, key: string, stamps: Stamps): void {
  const contents = contentsOf(stamps.filter(([seen]) => !IN_TABLES.test(seen)));
  if (!contents) return;
  const tables = stamps.flatMap(([seen]) =>
    IN_TABLES.test(seen) ? path.resolve(seen, '../..') : [],
  );
  const record: KeyRecord = { key, release: releaseHash(), contents, tables };
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(record));
}
