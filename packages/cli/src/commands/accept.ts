import { acceptance } from '@callerinfo/resource-compiler/internal/editing';
import { finish, type Flags, labelOf } from '../editing/finish.js';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import { count } from '../terminal/output.js';

export async function run(keys: string[], flags: Flags): Promise<void> {
  const { results, findings } = await readEach(findPackages([]), (pkg) => ({
    name: labelOf(pkg),
    ...acceptance(pkg.root, keys),
  }));
  // A package that could not be read may have the key.
  const unknown = keys.filter((key) => !results.some(({ found }) => found.includes(key)));
  for (const key of findings.length > 0 ? [] : unknown) {
    const message = `The neutral texts have no key ${JSON.stringify(key)}.`;
    findings.push({ code: 'missing-key', severity: 'error', file: '.', message });
  }
  const packages = results.map(({ name, count: accepted }) => ({ name, accepted }));
  const verb = flags.dryRun ? 'to accept' : 'accepted';
  const lines = packages.map(
    ({ name, accepted }) => `${name}: ${count(accepted, 'translation')} ${verb}`,
  );
  const changes = results.flatMap(({ change }) => change ?? []);
  finish({ changes, findings, lists: { packages }, lines }, flags);
}
