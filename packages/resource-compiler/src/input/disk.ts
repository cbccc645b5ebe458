import * as fs from 'node:fs';
import * as path from 'node:path';
import { MAX_DEPTH, MAX_MEBIBYTES, TOO_DEEP } from '../limits.js';
import { fail } from '../problems.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);

/** Hidden files, and what file managers, editors and package managers leave behind. */
const LITTER = /^\.|~$|^(node_modules|__MACOSX|Thumbs\.db|desktop\.ini)$/;

/** All reading goes through here, so that `inputs` is complete. Paths are absolute. */
export class Disk {
  readonly inputs = new Set<string>();

  constructor(readonly root: string) {}

  /** `file` as problems name it. */
  relative(file: string): string {
    return path.relative(this.root, file).split(path.sep).join('/') || '.';
  }

  /** What is at `file`, after links. Sockets and the like count as nothing. */
  kind(file: string): 'file' | 'folder' | undefined {
    this.inputs.add(file);
    return this.peek(file);
  }

  /** The bytes of `file`, which exists. */
  read(file: string): Buffer {
    this.inputs.add(file);
    if (this.attempt(file, () => fs.statSync(file)).size > MAX_MEBIBYTES * 2 ** 20) {
      const cause = `The file is larger than the limit of ${MAX_MEBIBYTES} MiB.`;
      fail('too-large', { file: this.relative(file), line: 1 }, cause);
    }
    return this.attempt(file, () => fs.readFileSync(file));
  }

  /** Where `file`, which exists, really is. */
  real(file: string): string {
    return this.attempt(file, () => fs.realpathSync(file));
  }

  /** The files below `folder`, relative to it with `/`, in an order that no system changes. */
  list(folder: string, ancestors: readonly string[] = []): string[] {
    this.inputs.add(folder);
    const real = this.real(folder);
    if (ancestors.includes(real)) return [];
    if (ancestors.length > MAX_DEPTH) {
      fail('too-deep', { file: this.relative(folder) }, `The folder ${TOO_DEEP}.`);
    }
    const names = this.attempt(folder, () => fs.readdirSync(folder));
    return names.sort().flatMap((name) => {
      const child = path.join(folder, name);
      const kind = LITTER.test(name) ? undefined : this.peek(child);
      if (kind !== 'folder') return kind ? [name] : [];
      return this.list(child, [...ancestors, real]).map((file) => `${name}/${file}`);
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

  private attempt<Result>(file: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      this.inputs.add(file);
      const { code } = error as NodeJS.ErrnoException;
      return fail('unreadable', { file: this.relative(file) }, `Cannot be read (${code}).`);
    }
  }
}
