// How a compiled file reaches the runtime and its package's tables.
import type { CompiledResources } from '@callerinfo/resource-compiler';
import path from 'node:path';
import { FORMAT } from '../declare/builtins.js';
import type { Source } from '../declare/context.js';
import type { Module } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { tablesSpecifier } from '../files/paths.js';
import { resolveFile } from '../files/resolver.js';
import { currentResources } from '../files/resources.js';
import type { Linking } from '../inject/names.js';
import type { KeyUse } from './keys.js';
import type { Origin } from './origin.js';

/** What Babel knows about the tool that runs it. */
export interface Host {
  readonly name: string | undefined;
  readonly supportsStaticESM: boolean;
}

/** Tools that write each compiled file to an output folder. The others run it where it lies. */
const WRITES_FILES = new Set([undefined, '@babel/cli', 'babel-gulp']);

/** `callerinfo check` and `callerinfo sites` change nothing on disk. */
const ONLY_LOOKS = '@callerinfo/cli';

export class Linker implements Linking {
  readonly warnings = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly job: {
      readonly source: Source;
      readonly filename: string;
      readonly host: Host;
    },
    private readonly module: Module,
  ) {}

  get style(): 'import' | 'require' {
    const { source, filename, host } = this.job;
    const { format } = this.module;
    if (format === 'esm' || /\.m[jt]s$/.test(filename)) return 'import';
    if (format === 'commonjs' || /\.c[jt]s$/.test(filename)) return 'require';
    // A file without any module syntax.
    const type = packageOf(this.inputs, path.dirname(filename))?.manifest.type;
    const isModule = source.ast.program.sourceType === 'module';
    return isModule && (type === 'module' || host.supportsStaticESM) ? 'import' : 'require';
  }

  tablesOf({ root }: Origin): string {
    const { sourceRoot, outDir } = this.#resources(root)?.settings ?? {};
    const isMoved = sourceRoot !== undefined && outDir && WRITES_FILES.has(this.job.host.name);
    return tablesSpecifier(root, this.job.filename, isMoved ? { sourceRoot, outDir } : undefined);
  }

  explainMissing({ root, file }: Origin, { key, set }: KeyUse): string | undefined {
    return this.#resources(root)?.explainMissing(file, key, set);
  }

  explainMissingRuntime(): string | undefined {
    const folder = path.dirname(this.job.source.file);
    if (resolveFile(this.inputs, folder, FORMAT, 'require', 'node')) return undefined;
    return messages.noRuntime(packageOf(this.inputs, folder)?.name);
  }

  #resources(root: string): CompiledResources | undefined {
    const compiled = currentResources(
      this.inputs,
      root,
      this.job.host.name === ONLY_LOOKS ? 'read' : 'write',
    );
    for (const { file, line = 1, column = 1, message } of compiled?.warnings ?? []) {
      this.warnings.add(`${path.join(root, file)}:${line}:${column}: ${message}`);
    }
    return compiled;
  }
}
