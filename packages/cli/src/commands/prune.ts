import { pruning } from '@callerinfo/resource-compiler/internal/editing';
import path from 'node:path';
import { finish, type Flags, labelOf } from '../editing/finish.js';
import { findReads } from '../project/analyse.js';
import { type OpenPlace, PackageReads, warningAt } from '../project/reads.js';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import { fromProblem } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';

export async function run(flags: Flags): Promise<void> {
  const packages = findPackages([]);
  const analyses = await findReads(packages, flags);
  const { results, findings } = await readEach(packages, (pkg) => {
    const reads = new PackageReads(pkg, analyses);
    const open: OpenPlace[] = [...reads.open, ...reads.blind()];
    // More likely than a package that shows no text is one whose source was not found.
    if (reads.calls.length + open.length === 0) {
      const cause = 'No call in this package reads a text. One that we do not see may read any key';
      open.push({ file: shown(path.join(pkg.root, 'package.json')), callingFile: '', cause });
    }
    const { problems, ...result } = pruning(
      pkg.root,
      reads.calls,
      reads.spelledFor(open),
      !!flags.force,
    );
    const effect = flags.force
      ? 'so see that it needs none of those that are removed.'
      : 'so only orphans are removed.';
    const matters =
      problems.some(({ code }) => code === 'cannot-edit') ||
      result.kept > 0 ||
      result.removed.some(({ reason }) => reason === 'unused');
    const warnings = [
      ...open.map((place) => warningAt(place, effect)),
      ...problems.map((one) => fromProblem(pkg.root, one)),
    ];
    return { name: labelOf(pkg), ...result, warnings: matters ? warnings : [] };
  });
  const removed = results.flatMap(({ name, removed: own }) =>
    own.map(({ table, ...rest }) => ({ package: name, set: table, ...rest })),
  );
  const kept = results.reduce((sum, result) => sum + result.kept, 0);
  const lines = [
    ...removed.map(
      (one) =>
        `${one.package}/${one.set}: ${JSON.stringify(one.key)} is ${one.reason}, in ${count(one.locales.length, 'locale')}`,
    ),
    `${count(removed.length, 'key')} ${flags.dryRun ? 'to remove' : 'removed'}`,
    ...(kept > 0
      ? [`${count(kept, 'key')} that no call names would go with --force, or once no read is open.`]
      : []),
  ];
  const changes = results.flatMap((result) => result.changes);
  const all = [...findings, ...results.flatMap(({ warnings }) => warnings)];
  finish({ changes, findings: all, lists: { removed }, lines }, flags);
}
