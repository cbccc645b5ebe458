// TypeScript, and one program for each tsconfig that covers our files.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TypeScript from 'typescript';
import type { Analysis } from '../project/analyse.js';

export type Ts = typeof TypeScript;

export interface Checked {
  readonly ts: Ts;
  readonly program: TypeScript.Program;
  readonly files: readonly Analysis[];
}

function nearestConfig(folder: string): string | undefined {
  const own = ['tsconfig.json', 'jsconfig.json']
    .map((name) => path.join(folder, name))
    .find(fs.existsSync);
  return own ?? (path.dirname(folder) === folder ? undefined : nearestConfig(path.dirname(folder)));
}

/**
 * Loads the project's own TypeScript. Falls back to ours if the project has none, or one without
 * this API, as from version 7.
 */
function typeScriptFor(config: string): Ts {
  try {
    const ts = createRequire(config)('typescript') as Partial<Ts>;
    if (ts.createProgram) return ts as Ts;
  } catch {
    // Not installed.
  }
  return createRequire(__filename)('typescript') as Ts;
}

/** A config and those that it refers to. */
function readConfigs(
  ts: Ts,
  file: string,
  seen = new Set<string>(),
): TypeScript.ParsedCommandLine[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => undefined };
  const config = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
  const references = (config?.projectReferences ?? []).map((reference) =>
    ts.resolveProjectReferencePath(reference),
  );
  return config
    ? [config, ...references.flatMap((reference) => readConfigs(ts, reference, seen))]
    : [];
}

/** Programs are large, so each is made only when its turn comes. */
export function programsFor(analyses: readonly Analysis[]): (() => Checked)[] {
  const waiting = new Map(analyses.map((analysis) => [analysis.file, analysis]));
  const configs = new Set(analyses.flatMap(({ file }) => nearestConfig(path.dirname(file)) ?? []));
  return [...configs].flatMap((file) => {
    const ts = typeScriptFor(file);
    return readConfigs(ts, file).flatMap(({ fileNames, options }) => {
      const files = fileNames.flatMap((name) => waiting.get(path.resolve(name)) ?? []);
      for (const { file: taken } of files) waiting.delete(taken);
      return files.length > 0
        ? [() => ({ ts, program: ts.createProgram(fileNames, options), files })]
        : [];
    });
  });
}
