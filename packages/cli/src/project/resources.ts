import { writeLinkedKeys } from '@callerinfo/core/files';
import {
  type CompiledResources,
  compileResources,
  ResourceError,
} from '@callerinfo/resource-compiler';
import { GENERATED_FOLDER } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { withProgress } from '../terminal/progress.js';
import { type Package, readJson } from './workspace.js';

export interface Outcome {
  /** `undefined` when a file was malformed. */
  readonly compiled: CompiledResources | undefined;
  readonly findings: Finding[];
  readonly inputs: readonly string[];
}

/** Most packages of a workspace have no texts, and should not get a folder for them. */
export function hasResources({ root }: Package): boolean {
  const exists = (name: string): boolean => fs.existsSync(path.join(root, name));
  return (
    exists('resources') ||
    exists(GENERATED_FOLDER) ||
    'callerinfo' in readJson(path.join(root, 'package.json'))
  );
}

/** What `read` makes of each package that has resources. One whose files are malformed gives a finding instead. */
export async function readEach<Result>(
  packages: readonly Package[],
  read: (pkg: Package) => Result,
  counts = hasResources,
): Promise<{ results: Result[]; findings: Finding[] }> {
  const [results, findings] = [[] as Result[], [] as Finding[]];
  await withProgress('Reading the texts of packages', packages.filter(counts), (pkg) => {
    try {
      results.push(read(pkg));
    } catch (error) {
      if (!(error instanceof ResourceError)) throw error;
      findings.push(fromProblem(pkg.root, error.problem));
    }
  });
  return { results, findings };
}

export function compilePackage({ root }: Package, write: boolean): Outcome {
  try {
    const compiled = compileResources(root, { write });
    if (write && compiled.keyCount > 0) writeLinkedKeys(root);
    return {
      compiled,
      findings: compiled.warnings.map((warning) => fromProblem(root, warning)),
      inputs: compiled.inputs,
    };
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    return {
      compiled: undefined,
      findings: [fromProblem(root, error.problem)],
      inputs: error.inputs,
    };
  }
}
