// Keeps `.callerinfo/files/` whole while any number of builds add links to it. Chunks and assets are
// named by their content and come first. The link's record is next, so that after a kill its readers
// compile again. Then comes the link, and what is outdated goes last.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { hashOf } from '../input/disk.js';
import {
  BY_BUILD,
  LINK_NAME,
  linkRecord,
  linksFolder,
  type ModuleKind,
  VARIANTS,
} from '../generated.js';
import { removeAbandoned, replaceFile } from '../output/replace.js';
import { put, writing } from '../output/write.js';
import { type Content, literal } from '../syntaxes/source-text.js';
import type { FileRequest } from './request.js';

/** A published library is compiled once for servers and browsers, so the bundler's own conditions choose. */
const MANIFEST = {
  sideEffects: false,
  imports: {
    [`${BY_BUILD}*`]: Object.fromEntries(
      Object.entries(VARIANTS).map(([condition, variant]) => [condition, `./${variant}-*`]),
    ),
  },
};

export interface LinkRecord {
  readonly request: FileRequest;
  readonly kind: ModuleKind;
  /** Of the link's modules. */
  readonly hash: string;
  /** The names of all files that it needs. */
  readonly names: readonly string[];
}

const json = (value: object): Content => [Buffer.from(`${literal(value)}\n`)];

function recordAt(file: string): LinkRecord | undefined {
  try {
    const record = JSON.parse(fs.readFileSync(file, 'utf8')) as LinkRecord;
    return record.request && record.names ? record : undefined;
  } catch {
    return undefined;
  }
}

/** The part of the folder that belongs to one link. */
export class LinkFolder {
  readonly #folder: string;
  readonly #names = new Set<string>();

  constructor(
    private readonly root: string,
    /** The hash of its request, and the kind of module. */
    private readonly id: string,
    readonly shouldWrite: boolean,
  ) {
    this.#folder = linksFolder(root);
  }

  static requestsIn(root: string): LinkRecord[] {
    const folder = linksFolder(root);
    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    return names.flatMap((name) => {
      removeAbandoned(path.join(folder, name));
      return (/^[\da-f]{16}\.[cm]js\.json$/.test(name) && recordAt(path.join(folder, name))) || [];
    });
  }

  /** What was asked for when the module `file` was written, if it is a link. */
  static requestOf(file: string): LinkRecord | undefined {
    const id = LINK_NAME.exec(path.basename(file))?.[1];
    return id ? recordAt(path.join(path.dirname(file), linkRecord(id))) : undefined;
  }

  /** For a file whose name has the hash of its content. */
  addOnce(name: string, make: () => Content | { copyOf: string }): void {
    this.#names.add(name);
    const file = path.join(this.#folder, name);
    if (!this.shouldWrite || fs.existsSync(file)) return;
    const content = make();
    writing(() => {
      fs.mkdirSync(this.#folder, { recursive: true });
      replaceFile(file, 'copyOf' in content ? content : Buffer.concat(content));
    });
  }

  finish(
    request: FileRequest,
    modules: ReadonlyMap<string, Content>,
  ): { record: string; changed: boolean } {
    const file = path.join(this.#folder, linkRecord(this.id));
    if (!this.shouldWrite) return { record: file, changed: false };
    const names = [...this.#names, ...modules.keys()];
    const kind = path.extname(this.id).slice(1) as ModuleKind;
    const record: LinkRecord = { request, kind, hash: hashOf([...modules.values()].flat()), names };
    const before = recordAt(file)?.names ?? [];
    const changed = writing(() => {
      const first = { 'package.json': json(MANIFEST), [linkRecord(this.id)]: json(record) };
      const written = [...Object.entries(first), ...modules].map(([name, content]) =>
        put(path.join(this.#folder, name), content),
      );
      this.#remove(before.filter((name) => !this.#names.has(name) && !modules.has(name)));
      return written.includes(true);
    });
    return { record: file, changed };
  }

  /** Removes those that no other link needs. */
  #remove(outdated: readonly string[]): void {
    if (outdated.length === 0) return;
    const needed = new Set(LinkFolder.requestsIn(this.root).flatMap(({ names }) => names));
    for (const name of outdated.filter((one) => !needed.has(one))) {
      fs.rmSync(path.join(this.#folder, path.basename(name)), { force: true });
    }
  }
}
