// What one build of Rollup or Vite does with the generated modules of packages that may be split.
import { FORMAT, Inputs } from '@callerinfo/core/files';
import { withLocalesAtHand } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { SplitBuild, splitBy } from '../split/build.js';
import { RollupSplit, type Serving } from './split.js';

/** A server gets every locale. A library's texts stay as they are, since its users bundle it again. */
export type Purpose = 'browser' | 'server' | 'library';

export interface Resolver {
  resolve(source: string, importer?: string): Promise<{ id: string; external?: unknown } | null>;
}

/** Rollup does not say what a build is for, but what it resolves does. */
export async function purposeOf(context: Resolver, importer: string): Promise<Purpose> {
  const [runtime, server] = await Promise.all([
    context.resolve(FORMAT, importer),
    // Our `package.json` leads this to a file of that name under the conditions of a server.
    context.resolve('#purpose', __filename),
  ]);
  if (!runtime || runtime.external) return 'library';
  return server?.id.endsWith('on-server.js') ? 'server' : 'browser';
}

export class Texts {
  /** Set once a package is split. */
  split: RollupSplit | undefined;
  readonly #disk = new Inputs();

  constructor(
    private readonly root: string,
    /** Rollup's option `input`. */
    private readonly input: object = {},
    private readonly serving?: Serving,
  ) {}

  takes(id: string): boolean {
    return splitBy(id, this.root, this.#disk) !== undefined;
  }

  transform(code: string, id: string, purpose: Purpose): { code: string; map: null } | null {
    const load = splitBy(id, this.root, this.#disk);
    if (!load || purpose === 'library') return null;
    if (purpose === 'server') return { code: withLocalesAtHand(code), map: null };
    const entries = Object.values(this.input as string[]).map((entry) =>
      path.relative(this.root, entry).replaceAll(path.sep, '/'),
    );
    this.split ??= new RollupSplit(new SplitBuild(this.root, entries), this.serving);
    return { code: this.split.build.codeOf(id, load) ?? code, map: null };
  }
}
