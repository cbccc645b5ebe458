// The project that `init` sets up. Its edits stay in memory until all of them are known.
import { readText } from '@callerinfo/core/files';
import { type Change, encodedLike } from '@callerinfo/resource-compiler/internal/editing';
import fs from 'node:fs';
import path from 'node:path';
import { readJson } from '../project/workspace.js';
import type { Finding } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import { Config, Uncertain } from './config.js';

export const MANIFEST = 'package.json';

/** A config: a file, or a field of `package.json`. */
export interface Place {
  readonly file: string;
  readonly field?: string;
}

export class Project {
  readonly manifest: Record<string, unknown>;
  readonly done: { file: string; what: string }[] = [];
  readonly findings: Finding[] = [];
  readonly #texts = new Map<string, { bytes?: Buffer; before: string; after: string }>();

  constructor(readonly root: string) {
    this.manifest = readJson(path.join(root, MANIFEST));
  }

  get scripts(): [name: string, command: string][] {
    return Object.entries(Object(this.manifest.scripts) as object).map(([name, command]) => [
      name,
      String(command),
    ]);
  }

  uses(...names: string[]): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return names.some((name) => name in { ...Object(dependencies), ...Object(devDependencies) });
  }

  /** The files at the top whose names match. */
  files(pattern: RegExp): string[] {
    const isFile = (name: string): boolean =>
      !!fs.statSync(path.join(this.root, name), { throwIfNoEntry: false })?.isFile();
    return fs
      .readdirSync(this.root)
      .filter((name) => pattern.test(name) && isFile(name))
      .sort();
  }

  /** With the edits so far. A file that is not there is empty. */
  read(file: string): string {
    const whole = path.join(this.root, file);
    if (!this.#texts.has(file)) {
      const bytes = fs.existsSync(whole) ? fs.readFileSync(whole) : undefined;
      const text = bytes ? readText(whole) : '';
      this.#texts.set(file, { bytes, before: text, after: text });
    }
    return this.#texts.get(file)?.after ?? '';
  }

  write(file: string, after: string, what: string): void {
    if (after === this.read(file)) return;
    this.#texts.set(file, { before: '', ...this.#texts.get(file), after });
    this.done.push({ file: shown(path.join(this.root, file)), what });
  }

  /** Says what the user has to do. */
  leave(file: string, message: string): void {
    this.findings.push({
      code: 'by-hand',
      severity: 'warning',
      file: shown(path.join(this.root, file)),
      message,
    });
  }

  /** Makes all of an edit or none of it. `byHand` is the same edit in words. */
  edit({ file, field }: Place, what: string, byHand: string, edit: (config: Config) => void): void {
    const config = new Config(
      this.read(file),
      /\.json$|^\.\w+rc$/.test(file),
      field ? [field] : [],
    );
    try {
      edit(config);
      this.write(file, config.text, what);
    } catch (error) {
      if (!(error instanceof Uncertain)) throw error;
      this.leave(file, `This is left alone, since ${error.message}. ${byHand}`);
    }
  }

  get changes(): Change[] {
    return [...this.#texts]
      .filter(([, { before, after }]) => before !== after)
      .map(([file, { bytes, before, after }]) => ({
        file: path.join(this.root, file),
        before: bytes,
        after: bytes ? encodedLike(file, bytes, before, after) : Buffer.from(after),
      }));
  }
}
