import { unusedKeys } from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import type { Analysis } from './analyse.js';
import type { Package } from './workspace.js';

/** The keys that no call names and, if there are any, the calls that may still read them. */
export function findUnused({ root }: Package, analyses: readonly Analysis[]): Finding[] {
  const real = fs.realpathSync.native(root);
  const own = analyses.flatMap(({ readings }) => readings).filter((one) => one.root === real);
  const problems = unusedKeys(
    root,
    own.flatMap(({ file, key, set }) => (key === undefined ? [] : { file, key, set })),
  );
  if (!problems.some(({ code }) => code === 'unused-key')) return [];
  const open = own.filter(({ key }) => key === undefined);
  return [
    ...problems.map((problem) => fromProblem(root, problem)),
    ...open.map(({ file, line, column }): Finding => ({
      code: 'computed-key',
      severity: 'warning',
      file: shown(path.join(root, file)),
      line,
      column,
      message: 'This call may read any key, so one that seems unused may be read here.',
    })),
  ];
}
