import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { MAX_DEPTH, MAX_MEBIBYTES, TOO_DEEP } from '../limits.js';
import { fail } from '../problems.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);

/** Hidden files, and what file managers, editors and package managers leave behind. */
const LITTER = /^\.|~$|^(node_modules|__MACOSX|Thumbs\.db|desktop\.ini)$/;

export function hashOf(pieces: readonly (string | Buffer)[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

const QUESTIONS = ['kind', 'size', 'read', 'real', 'list'] as const;

/** A question about a path relative to the package, and its answer or a hash of that. */
export type Observation = readonly [
  question: (typeof QUESTIONS)[number],
  path: string,
  answer: string,
];

/** All reading goes through here, so that `inputs` is complete. Paths are absolute. */
export class Disk {
  readonly inputs = new Set<string>();

  readonly #observed = new Map<string, Observation>();

  constructor(readonly root: string) {}

  /** All that was asked. The same answers give the same output, in any folder. */
  get observations(): Observation[] {
    return [...this.#observed.values()];
  }

  /** Asks the same again, and says whether the answer is the same. */
  confirms([question, file, answer]: Observation): boolean {
    if (QUESTIONS.includes(question)) this[question](path.join(this.root, file));
    return this.#observed.get(`${question} ${file}`)?.[2] === answer;
  }

  #observe(question: Observation[0], file: string, answer: string): void {
    const name = this.relative(file);
    this.#observed.set(`${question} ${name}`, [question, name, answer]);
  }

  /** `file` as problems name it. */
  relative(file: string, root = this.root): string {
    return path.relative(root, file).split(path.sep).join('/') || '.';
  }

  /** What is at `file`, after links. Sockets and the like count as nothing. */
  kind(file: string): 'file' | 'folder' | undefined {
    this.inputs.add(file);
    const kind = this.peek(file);
    this.#observe('kind', file, kind ?? '');
    return kind;
  }

  /** The size of `file`, which exists. */
  size(file: string): number {
    this.inputs.add(file);
    const { size } = this.attempt(file, () => fs.statSync(file));
    this.#observe('size', file, String(size));
    return size;
  }

  /** The bytes of `file`, which exists. */
  read(file: string): Buffer {
    this.inputs.add(file);
    if (this.attempt(file, () => fs.statSync(file)).size > MAX_MEBIBYTES * 2 ** 20) {
      const cause = `The file is larger than the limit of ${MAX_MEBIBYTES} MiB.`;
      fail('too-large', { file: this.relative(file), line: 1 }, cause);
    }
    const bytes = this.attempt(file, () => fs.readFileSync(file));
    this.#observe('read', file, hashOf([bytes]));
    return bytes;
  }

  /** Where `file`, which exists, really is. */
  real(file: string): string {
    const real = this.resolve(file);
    this.#observe('real', file, hashOf([this.relative(real, this.resolve(this.root))]));
    return real;
  }

  private resolve(file: string): string {
    return this.attempt(file, () => fs.realpathSync(file));
  }

  /** The files below `folder`, relative to it with `/`, in an order that no system changes. */
  list(folder: string): string[] {
    const files = this.walk(folder, []);
    this.#observe('list', folder, hashOf([JSON.stringify(files)]));
    return files;
  }

  private walk(folder: string, ancestors: readonly string[]): string[] {
    this.inputs.add(folder);
    const real = this.resolve(folder);
    if (ancestors.includes(real)) return [];
    if (ancestors.length > MAX_DEPTH) {
      fail('too-deep', { file: this.relative(folder) }, `The folder ${TOO_DEEP}.`);
    }
    const names = this.attempt(folder, () => fs.readdirSync(folder));
    return names.sort().flatMap((name) => {
      const child = path.join(folder, name);
      const kind = LITTER.test(name) ? undefined : this.peek(child);
      if (kind !== 'folder') return kind ? [name] : [];
      return this.walk(child, [...ancestors, real]).map((file) => `${name}/${file}`);
    });
  }

  private peek(file: string): 'file' | 'folder' | undefined {
    const stats = this.attempt(file, () => {
      try {
        return fs.statSync(file, { throwIfNoEntry: false });
      } catch (error) {
        if (ABSENT.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
        throw error;
      }
    });
    if (stats?.isDirectory()) return 'folder';
    return stats?.isFile() ? 'file' : undefined;
  }

  /** Does `work` on `file`, and names the file if that fails. */
  attempt<Result>(file: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      this.inputs.add(file);
      const { code } = error as NodeJS.ErrnoException;
      return fail('unreadable', { file: this.relative(file) }, `Cannot be read (${code}).`);
    }
  }
}
