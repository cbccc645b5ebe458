import { extraction } from '@callerinfo/resource-compiler/internal/editing';
import path from 'node:path';
import { finish, type Flags } from '../editing/finish.js';
import { findReads } from '../project/analyse.js';
import { PackageReads, placeOf, warningAt } from '../project/reads.js';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import type { Finding } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';

export async function run(flags: Flags): Promise<void> {
  const packages = findPackages([]);
  const analyses = await findReads(packages, flags);
  const reads = new Map(packages.map((pkg) => [pkg, new PackageReads(pkg, analyses)]));
  const { results, findings } = await readEach(
    packages,
    (pkg) => {
      const calls = reads.get(pkg)?.calls.filter(({ name }) => name.isNeeded) ?? [];
      return { root: pkg.root, ...extraction(pkg.root, calls) };
    },
    // A package's first call comes before its first file of texts.
    (pkg) => !!reads.get(pkg)?.calls.length,
  );
  const left = results.flatMap(({ left: own }) =>
    own.map(([{ read }, message]): Finding => ({
      code: 'not-extracted',
      severity: 'warning',
      ...placeOf(read),
      message,
    })),
  );
  const blind = [...reads.values()].flatMap((own) =>
    own.blind().map((place) => warningAt(place, 'and that key is not added.')),
  );
  const added = results.flatMap(({ root, added: own }) =>
    own.map((one) => ({ ...one, file: shown(path.join(root, one.file)) })),
  );
  const lines = [
    ...added.map(({ file, key }) => `${file}: ${JSON.stringify(key)}`),
    `${count(added.length, 'key')} ${flags.dryRun ? 'to add' : 'added'}`,
  ];
  const changes = results.flatMap((result) => result.changes);
  finish({ changes, findings: [...findings, ...blind, ...left], lists: { added }, lines }, flags);
}
