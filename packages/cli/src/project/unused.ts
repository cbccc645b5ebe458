import { readText } from '@callerinfo/core/files';
import { unusedKeys } from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import type { Analysis } from './analyse.js';
import { isWithin, type Package } from './workspace.js';

/** Whatever stands between two like quotes on a line, in the package's source. */
function stringsIn(analyses: readonly Analysis[], root: string): Set<string> {
  const files = analyses.map(({ file }) => fs.realpathSync.native(file));
  return new Set(
    files
      .filter((file) => isWithin(file, root))
      .flatMap((file) =>
        Array.from(readText(file).matchAll(/(?=(['"`])(.{1,500}?)\1)/g), ([, , text = '']) => text),
      ),
  );
}

/** The keys that no call names and, if there are any, the calls that may still read them. */
export function findUnused({ root }: Package, analyses: readonly Analysis[]): Finding[] {
  const real = fs.realpathSync.native(root);
  const own = analyses
    .flatMap(({ reads }) => reads)
    .filter((read) => read.root === real && /keys|anything/.test(read.subject));
  const named = own.flatMap(({ kind, names, set, callingFile: file }) =>
    names.map((key) => ({ file, key, set, isPattern: kind !== 'exact' && key.includes('*') })),
  );
  const open = own.filter(({ kind }) => kind === 'open');
  // An open read most often takes its key from data, in which a string spells it.
  const files = [...new Set(open.map(({ callingFile }) => callingFile))];
  const strings = stringsIn(files.length > 0 ? analyses : [], real);
  const problems = unusedKeys(root, named, { files, strings });
  if (!problems.some(({ code }) => code === 'unused-key')) return [];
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
