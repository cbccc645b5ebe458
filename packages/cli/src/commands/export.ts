import { ResourceError } from '@callerinfo/resource-compiler';
import {
  entriesFor,
  looseTag,
  poFileOf,
  readPoFile,
  type Sent,
} from '@callerinfo/resource-compiler/internal/editing';
import fs from 'node:fs';
import path from 'node:path';
import { finish, type Flags, idNameOf } from '../editing/finish.js';
import { findReads } from '../project/analyse.js';
import { PackageReads, placeOf } from '../project/reads.js';
import { readEach } from '../project/resources.js';
import { findPackages, isWithin } from '../project/workspace.js';
import { type Finding, formatFinding, fromProblem, hasErrors } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';

/** Why the file that is there must not be replaced, if it may hold a translator's work. */
function reasonToKeep(file: string, entries: readonly Sent[]): string | undefined {
  const texts = new Map(entries.map(({ id, text }) => [id, text]));
  try {
    const own = [...readPoFile(file).entries.values()];
    const isSafe = own.every(
      ({ id, text, wasSent }) => !text || wasSent(text) || texts.get(id) === text,
    );
    return isSafe
      ? undefined
      : 'This file has translations that are not imported. Import it, or delete it.';
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    return 'This file is there already, and is no export. Choose another name.';
  }
}

export async function run(
  written: string,
  flags: Flags & { readonly out?: string },
): Promise<void> {
  const locale = looseTag(written);
  if (!locale) {
    throw new Error(`${JSON.stringify(written)} is no locale. Give a tag such as fr or pt-BR.`);
  }
  const packages = findPackages([]);
  const analyses = await findReads(packages, flags);
  const out = flags.out === undefined ? undefined : path.resolve(flags.out);
  const { results, findings } = await readEach(packages, (pkg) => {
    const calls = new PackageReads(pkg, analyses).calls.map((call) => {
      const { file, line } = placeOf(call.read);
      return { ...call, place: `${file}:${line}`, member: call.read.member };
    });
    const { entries, problems, folder } = entriesFor(pkg.root, idNameOf(pkg), locale, calls);
    const own: Finding[] = problems.map((problem) => fromProblem(pkg.root, problem));
    if (out && isWithin(out, folder)) {
      const message =
        'A build would read this file as texts. Choose a place outside the resources folder.';
      own.push({ code: 'cannot-export', severity: 'error', file: shown(out), message });
    }
    return { name: idNameOf(pkg), entries, findings: own };
  });
  findings.push(...results.flatMap((result) => result.findings));
  const having = results.filter(({ entries }) => entries.length > 0);
  const entries = having.flatMap((result) => result.entries);
  const refuse = (file: string, message: string): unknown =>
    findings.push({ code: 'cannot-export', severity: 'error', file, message });
  if (entries.length === 0 && !hasErrors(findings)) refuse('.', 'No package here has texts.');
  const po = poFileOf(having.map(({ name }) => name).join(', '), locale, entries);
  if (!out && !flags.json && !hasErrors(findings)) {
    for (const finding of findings) console.error(formatFinding(finding));
    return void process.stdout.write(po);
  }

  const before = out && fs.existsSync(out) ? fs.readFileSync(out) : undefined;
  const reason = out && before?.length && reasonToKeep(out, entries);
  if (reason) refuse(shown(out), reason);
  const counts = having.map(({ name, entries: own }) => ({
    name,
    entries: own.length,
    missing: own.filter(({ text }) => text === '').length,
    fuzzy: own.filter(({ isFuzzy }) => isFuzzy).length,
  }));
  const lines = counts.map(
    (one) =>
      `${one.name}: ${count(one.entries, 'text')}, of which ${one.missing} to translate and ${one.fuzzy} to review`,
  );
  const changes = out ? [{ file: out, before, after: Buffer.from(po) }] : [];
  finish(
    { changes, findings, lists: { packages: counts, ...(!out && { entries }) }, lines },
    flags,
  );
}
