// How a compiled file reaches the runtime and its package's tables.
import type { CompiledResources } from '@callerinfo/resource-compiler';
import fs from 'node:fs';
import path from 'node:path';
import { FORMAT } from '../declare/types/builtins.js';
import type { Source } from '../declare/context.js';
import type { Module } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { specifierOf, tablesSpecifier } from '../files/paths.js';
import { Resolver } from '../files/resolver/index.js';
import { currentResources } from '../files/resources.js';
import type { Quirks } from '../hosts/quirks.js';
import type { Linking } from '../inject/names.js';
import type { Origin } from './origin.js';

/** What Babel knows about the tool that runs it. */
export interface Host extends Quirks {
  readonly supportsStaticESM: boolean;
}

const haveRuntime = new Set<string>();

function canFindRuntime(importer: string): boolean {
  const request = { specifier: FORMAT, importer, style: 'require' } as const;
  return new Resolver(new Inputs(), {}).resolve(request).choices.length > 0;
}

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

  get needsLocations(): boolean {
    return this.job.host.needsLocations === true;
  }

  tablesOf({ root }: Origin): string {
    const { source, filename, host } = this.job;
    const { sourceRoot, outDir } = this.#resources(root)?.settings ?? {};
    const isMoved = sourceRoot !== undefined && outDir && host.writesFiles;
    const tables = tablesSpecifier(root, filename, isMoved ? { sourceRoot, outDir } : undefined);
    host.onLink?.(root);
    return host.tablesLoader ? `${specifierOf(source.file, host.tablesLoader)}!${tables}` : tables;
  }

  explainMissing({ root, file }: Origin, key: string, set: string | undefined): string | undefined {
    return this.#resources(root)?.explainMissing(file, key, set);
  }

  explainMissingRuntime(): string | undefined {
    const folder = path.dirname(this.job.source.file);
    const owner = packageOf(this.inputs, folder);
    const from = owner?.root ?? folder;
    // Only a remark depends on it, so it is no dependency of the output.
    if (!haveRuntime.has(from) && !canFindRuntime(this.job.source.file)) {
      return messages.noRuntime(owner?.name);
    }
    haveRuntime.add(from);
    return undefined;
  }

  #resources(root: string): CompiledResources | undefined {
    const { onlyLooks, tablesLoader } = this.job.host;
    let compiled: CompiledResources | undefined;
    try {
      compiled = currentResources(this.inputs, root, onlyLooks ? 'read' : 'write');
    } catch (error) {
      // The loader fails in the same way and, unlike Babel, can say which file to watch for a repair.
      if (!tablesLoader || !fs.existsSync(path.join(root, '.callerinfo', 'index.mjs'))) throw error;
    }
    for (const { file, line = 1, column = 1, message } of compiled?.warnings ?? []) {
      this.warnings.add(`${path.join(root, file)}:${line}:${column}: ${message}`);
    }
    return compiled;
  }
}
