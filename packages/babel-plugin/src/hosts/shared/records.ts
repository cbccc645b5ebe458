// Results that outlast the process, each with what it was made from. They go by content, so a cache
// that is restored into a new checkout still holds. Whatever is wrong with one, it is made again.
import {
  type Contents,
  contentsOf,
  currentResources,
  hashOf,
  Inputs,
  type Stamps,
  stillHold,
} from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';

interface Stored<T> {
  readonly value: T;
  readonly contents: Contents;
  /** The packages whose tables were written. A new checkout does not have them yet. */
  readonly tables: readonly string[];
}

const IN_TABLES = /[\\/]\.callerinfo[\\/][^\\/]+\.d\.ts$/;

/** Hashes of the code of our packages. Another build of any may compile the same files differently. */
const BUILD = ['babel-plugin', 'core', 'resource-compiler']
  .map((name) => require.resolve(`@callerinfo/${name}/package.json`))
  .map((manifest) => fs.readFileSync(path.join(manifest, '../dist/build-id'), 'utf8'))
  .join();

/** The first line of a record. It fits only if the rest is whole, and was written for this key. */
const sealOf = (key: string, text: string): string => hashOf([BUILD, key, text].join('\0'));

/** There is one record for each `name`. Its `key` has what it depends on beside other files. */
export class Records {
  constructor(private readonly folder: string) {}

  /** `inputs` gets what the record was made from. */
  recall<T>(name: string, key: string, inputs = new Inputs()): T | undefined {
    try {
      const [seal, text = ''] = fs.readFileSync(this.#fileOf(name), 'utf8').split('\n');
      if (seal !== sealOf(key, text)) return undefined;
      const { value, contents, tables } = JSON.parse(text) as Stored<T>;
      if (!stillHold(inputs, contents)) return undefined;
      for (const root of tables) currentResources(inputs, root, 'write');
      return value;
    } catch {
      return undefined;
    }
  }

  remember(name: string, key: string, value: unknown, stamps: Stamps = []): void {
    const contents = contentsOf(stamps.filter(([seen]) => !IN_TABLES.test(seen)));
    if (!contents) return;
    const tables = stamps.flatMap(([seen]) =>
      IN_TABLES.test(seen) ? path.resolve(seen, '../..') : [],
    );
    const text = JSON.stringify({ value, contents, tables } satisfies Stored<unknown>);
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(this.#fileOf(name), `${sealOf(key, text)}\n${text}`);
    } catch {
      // Then the next process does the work again.
    }
  }

  #fileOf(name: string): string {
    return path.join(this.folder, hashOf(name));
  }
}
