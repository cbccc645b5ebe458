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
  const own = analyses
    .flatMap(({ reads }) => reads)
    .filter((read) => read.root === real && /keys|anything/.test(read.subject));
  const named = own.flatMap(({ kind, names, set, callingFile: file }) =>
    names.map((key) => ({ file, key, set, isPattern: kind !== 'exact' && key.includes('*') })),
  );
  const problems = unusedKeys(root, named);
  if (!problems.some(({ code }) => code === 'unused-key')) return [];
  const open = own.filter(({ kind }) => kind === 'open');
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
