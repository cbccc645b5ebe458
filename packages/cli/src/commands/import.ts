import { ResourceError } from '@callerinfo/resource-compiler';
import { importOf, readPoFile } from '@callerinfo/resource-compiler/internal/editing';
import fs from 'node:fs';
import { finish, type Flags, idNameOf } from '../editing/finish.js';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import { type Finding, hasErrors } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';

export async function run(given: string, flags: Flags): Promise<void> {
  const file = shown(given);
  if (!fs.statSync(given, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${file} is no file.`);
  }
  let read: ReturnType<typeof readPoFile>;
  try {
    read = readPoFile(file);
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    return finish(
      { changes: [], findings: [error.problem], lists: { packages: [] }, lines: [] },
      flags,
    );
  }
  const { locale, entries } = read;
  const { results, findings } = await readEach(findPackages([]), (pkg) => ({
    name: idNameOf(pkg),
    ...importOf(pkg.root, idNameOf(pkg), locale, entries),
  }));
  const known = new Set(results.flatMap((result) => result.known));
  const strays = [...entries.values()].filter(
    ({ id, text, wasSent }) => !known.has(id) && text && !wasSent(text),
  );
  if (known.size === 0 && !hasErrors(findings)) {
    const message =
      'No entry of this file is a text of a package here. Run the command where the file was exported.';
    findings.push({ code: 'missing-key', severity: 'error', file, message });
  }
  const skipped = (hasErrors(findings) ? [] : strays).map(({ id, line, column }): Finding => {
    const reason = results.some(({ name }) => id.startsWith(`${name}/`))
      ? 'the neutral texts no longer have that key'
      : 'its package is not here';
    const message = `${JSON.stringify(id)} is not imported, since ${reason}.`;
    return { code: 'missing-key', severity: 'warning', file, line, column, message };
  });
  const byLine = [...skipped, ...results.flatMap(({ problems }) => problems)].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0),
  );
  const packages = results
    .filter((result) => result.known.length > 0)
    .map(({ name, count: imported }) => ({ name, locale, imported }));
  const verb = flags.dryRun ? 'to import' : 'imported';
  const lines = packages.map(
    ({ name, imported }) => `${name}: ${count(imported, 'translation')} ${verb} into ${locale}`,
  );
  const changes = results.flatMap((result) => result.changes);
  finish({ changes, findings: [...findings, ...byLine], lists: { packages }, lines }, flags);
}
