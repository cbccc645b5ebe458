import { acceptance, replaceFiles } from '@callerinfo/resource-compiler/internal';
import { printable } from '@callerinfo/runtime/internal';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import { formatFinding } from '../terminal/findings.js';
import { count, printJson, shown } from '../terminal/output.js';

interface Flags {
  readonly json?: boolean;
  readonly dryRun?: boolean;
}

export function accept(keys: string[], { json, dryRun }: Flags): void {
  const { results, findings } = readEach(findPackages([]), ({ name, root }) => ({
    name: name || shown(root),
    ...acceptance(root, keys),
  }));
  // A package that could not be read may have the key.
  const unknown = keys.filter((key) => !results.some(({ found }) => found.includes(key)));
  for (const key of findings.length > 0 ? [] : unknown) {
    const message = `The neutral texts have no key ${JSON.stringify(key)}, so nothing is accepted.`;
    findings.push({ code: 'missing-key', severity: 'error', file: '.', message });
  }
  if (findings.length > 0) process.exitCode = 1;
  const done = findings.length > 0 ? [] : results;
  const changes = done.flatMap(({ change }) => change ?? []);
  if (!dryRun) replaceFiles(changes);

  const packages = done.map(({ name, count: accepted }) => ({ name, accepted }));
  if (json) return printJson({ packages, files: changes.map(({ file }) => shown(file)), findings });
  for (const finding of findings) console.error(formatFinding(finding));
  for (const { name, accepted } of packages) {
    const verb = dryRun ? 'to accept' : 'accepted';
    console.log(`${printable(name)}: ${count(accepted, 'new translation')} ${verb}`);
  }
}
