// One run of a program whose files are compiled as it loads them. All its outputs are one more record,
// so that while nothing has changed, a start reads a single file and loads none of the compiler.
import type { Options, TextHost } from '@callerinfo/core';
import { hashOf, Inputs, type Stamp, stampOf, type Stamps } from '@callerinfo/core/files';
import type * as StoredOutputs from './outputs.js';
import { Records } from './records.js';

interface Output {
  /** `null` if the file stays as it is. */
  readonly code: string | null;
  /** The modules that the file itself imports. */
  readonly imports: readonly string[];
}

export interface Made extends Output {
  /** What it depends on, beyond what the earlier outputs of this run do. */
  readonly stamps: Stamps;
  /** There was something to say about the file, and so there is in the next run. */
  readonly hasFindings: boolean;
}

interface Outputs {
  readonly outputs: readonly [key: string, Output][];
  readonly stamps: Stamps;
}

/** A program that has loaded nothing for this long has started, and its files may be edited. */
const PAUSE_MS = 100;

/** No path has this stamp. */
const CHANGED: Stamp = 'changed';

export class Run {
  readonly #records: Records | undefined;
  /** The files that are loaded in one go are sifted with the disk in one state. */
  #disk = new Inputs();
  readonly #outputs: Map<string, Output>;
  /** All that those depend on. */
  readonly #stamps: Map<string, Stamp>;
  readonly #name: string;
  #lastAt = -Infinity;

  /** `settings` are all that outputs depend on beside files. */
  constructor(root: string, settings: unknown, resumes = true) {
    this.#records = Records.of(root);
    this.#name = JSON.stringify([root, settings]);
    const last = resumes ? this.#records?.recall<Outputs>(this.#name) : undefined;
    this.#outputs = new Map(last?.outputs);
    this.#stamps = new Map(last?.stamps);
  }

  /** `request` has the file's name and text, and whatever else is not the same for all files. */
  outputFor(request: readonly unknown[], make: () => Made): Output['code'] {
    if (performance.now() - this.#lastAt > PAUSE_MS) this.lookAgain();
    try {
      const key = hashOf(request.join('\0'));
      const known = this.#outputs.get(key);
      if (known && this.#holds(known.imports)) return known.code;
      const made = make();
      this.#note(key, made);
      return made.code;
    } catch (error) {
      // What the sieve has read for this file is on no list.
      this.lookAgain();
      throw error;
    } finally {
      this.#lastAt = performance.now();
    }
  }

  /** For `make`. */
  compile(
    code: string,
    file: string,
    options: Options,
    host: TextHost,
  ): StoredOutputs.Output & Omit<Made, 'code'> {
    const { outputOf, sift } = require('./outputs.js') as typeof StoredOutputs;
    let sifted = sift(code, file, options, host, this.#disk);
    if (!this.#holds(sifted.imports)) sifted = sift(code, file, options, host, this.#disk);
    const { verdict, imports } = sifted;
    // The engine reads few files, and sees them as they are now.
    const disk = verdict === 'nothing' ? this.#disk : undefined;
    const output = outputOf(code, file, options, { ...host, verdict, disk });
    const { diagnostics, warnings, remarks, level } = output.findings;
    return {
      ...output,
      imports,
      dependencies: [...output.dependencies, ...sifted.dependencies],
      stamps: [...output.stamps, ...sifted.stamps],
      hasFindings: level !== 'off' && diagnostics.length + warnings.length + remarks.length > 0,
    };
  }

  /** The program itself may have written what it is about to load. Then the disk is looked at again. */
  #holds(imports: readonly string[]): boolean {
    const isCurrent = imports.every((file) => stampOf(file) === this.#disk.peek(file, true));
    if (!isCurrent) this.lookAgain();
    return isCurrent;
  }

  lookAgain(): void {
    this.#disk = new Inputs();
    if (this.#disk.areCurrent(this.#stamps)) return;
    this.#outputs.clear();
    this.#stamps.clear();
  }

  #note(key: string, { code, imports, stamps, hasFindings }: Made): void {
    const all = this.#stamps;
    for (const [file, stamp] of stamps) {
      all.set(file, (all.get(file) ?? stamp) === stamp ? stamp : CHANGED);
    }
    if (!hasFindings) this.#outputs.set(key, { code, imports });
    this.#records?.rememberSoon(this.#name, '', (): Outputs => ({
      outputs: [...this.#outputs],
      stamps: [...this.#disk.directoryStampsOf(this.#stamps)],
    }));
  }
}
