// How each command that edits catalogs ends: it writes all its files or none, and says what it did.
import { type Change, recover, replaceFiles } from '@callerinfo/resource-compiler/internal/editing';
import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import type { Flags as SourceFlags } from '../project/analyse.js';
import { ancestors, findPackages, type Package, rootOf } from '../project/workspace.js';
import { distinct, type Finding, formatFinding, hasErrors } from '../terminal/findings.js';
import { count, printJson, shown } from '../terminal/output.js';

export interface Flags extends SourceFlags {
  readonly dryRun?: boolean;
  readonly force?: boolean;
}

export interface Work {
  readonly changes: readonly Change[];
  /** With an error among them, nothing is written. */
  readonly findings: readonly Finding[];
  /** Lists of what was done, for `--json`. */
  readonly lists: Readonly<Record<string, readonly unknown[]>>;
  /** The same for a terminal. */
  readonly lines: readonly string[];
}

export const labelOf = ({ name, root }: Package): string => name || shown(root);

/** In an exported file, which may be imported from another folder. */
export const idNameOf = ({ name, root }: Package): string => name || path.basename(root);

const task = (): string => process.argv.slice(2).join(' ');

export function finish(
  { changes, findings: all, lists, lines }: Work,
  { json, dryRun }: Flags,
): void {
  const findings = distinct(all);
  const isRefused = hasErrors(findings);
  if (isRefused) process.exitCode = 1;
  else if (!dryRun) replaceFiles(rootOf(process.cwd()), task(), changes);
  const files = isRefused ? [] : changes.map(({ file }) => shown(file)).sort();
  if (json) {
    const done = Object.entries(lists).map(([name, list]) => [name, isRefused ? [] : list]);
    return printJson({ ...Object.fromEntries(done), files, findings });
  }
  for (const finding of findings) console.error(formatFinding(finding));
  if (isRefused) return console.error('Nothing was written.');
  for (const line of lines) console.log(printable(line));
  if (dryRun) for (const file of files) console.log(`Would write ${printable(file)}`);
  else if (files.length > 1) console.log(`Wrote ${count(files.length, 'file')}`);
}

/** Finishes or undoes the work of a run that was killed. Returns whether that was this very command's. */
export function resume({ json, dryRun }: Flags): boolean {
  if (dryRun) return false;
  const folders = new Set([
    ...ancestors(process.cwd()),
    ...findPackages([]).map(({ root }) => root),
  ]);
  let isDone = false;
  for (const { task: earlier, isFinished, skipped } of [...folders].flatMap(
    (one) => recover(one) ?? [],
  )) {
    const what = printable(`An earlier "callerinfo ${earlier}" was stopped`);
    if (skipped.length > 0) {
      const files = skipped.map(shown).join(', ');
      throw new Error(
        `${what}. It is now finished but for these files, which have changed since: ${files}. Edit them by hand.`,
      );
    }
    console.error(
      isFinished ? `${what}. It is now finished.` : `${what} before it had changed a file.`,
    );
    isDone ||= isFinished && earlier === task();
  }
  if (isDone && json) printJson({ files: [], findings: [] });
  return isDone;
}
