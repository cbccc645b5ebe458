// One run of `fill`: from the folders on the command line to what there is to report.
import { listingOf } from '@callerinfo/core';
import { outputFoldersOf, type Stamps } from '@callerinfo/core/files';
import { GENERATED_FOLDER, generatedFolder } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { distinct, type Finding, findingsIn } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';
import { failureOf } from '../project/analyse.js';
import { compilePackage, hasResources } from '../project/resources.js';
import { findPackages, isWithin, type Package, readJson } from '../project/workspace.js';
import { type Filled, fillFolders } from './folders.js';

export interface Report {
  readonly folders: readonly string[];
  readonly files: readonly {
    readonly file: string;
    readonly status: 'written' | 'unchanged' | 'failed';
    readonly sites: number;
  }[];
  readonly findings: readonly Finding[];
}

/** The folders to fill, without any that lies inside another. They need not exist yet. */
export function foldersFor(given: readonly string[]): string[] {
  const named =
    given.length > 0
      ? given.map((folder) => path.resolve(folder))
      : findPackages([]).flatMap(({ root }) => outputFoldersOf(root));
  if (named.length === 0) {
    throw new Error(
      'No tsconfig.json here has an outDir. Name the folders, as in "callerinfo fill dist".',
    );
  }
  const all = [...new Set(named)].sort();
  return all.filter((folder) => !all.some((other) => other !== folder && isWithin(folder, other)));
}

function findingsOf({ file, source = file, summary, error }: Filled): Finding[] {
  if (error?.code && /^[a-z-]+$/.test(error.code)) {
    return [{ code: error.code, severity: 'error', file: shown(file), message: error.message }];
  }
  if (error?.diagnostics) {
    const found = findingsIn({ file: source, diagnostics: error.diagnostics, remarks: [] });
    return found.map((finding) => ({ ...finding, severity: 'error' }));
  }
  if (error) return [failureOf(source, error)];
  if (!summary || summary.level === 'off') return [];
  // Diagnostics are warnings here. Under `diagnostics: 'error'` they were thrown, and handled
  // above.
  return findingsIn({ ...summary, file: source }).map((finding) => ({
    ...finding,
    severity: 'warning',
  }));
}

/**
 * Merges findings that repeat one message. A build without maps would otherwise fill the screen
 * with them.
 */
function grouped(findings: readonly Finding[]): Finding[] {
  const groups = new Map<unknown, Finding[]>();
  for (const finding of findings) {
    const key =
      finding.code === 'no-map' || finding.code === 'unwritable' ? finding.message : finding;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  return [...groups.values()].flatMap(([first, ...more]) => {
    const others = more.length > 0 ? ` The same goes for ${count(more.length, 'more file')}.` : '';
    return first ? { ...first, message: first.message + others } : [];
  });
}

/** `npm pack` and `pnpm deploy` take only what `files` lists. */
function adviceOnFiles({ root }: Package): Finding[] {
  const manifest = path.join(root, 'package.json');
  const { files } = readJson(manifest);
  const covers = (entry: unknown): boolean => {
    const name = String(entry).replace(/^\.?\//, '');
    return name === '.' || name.startsWith('*') || name.startsWith(GENERATED_FOLDER);
  };
  if (!Array.isArray(files) || files.some(covers)) return [];
  const message = `The output imports its texts from ${GENERATED_FOLDER}, which "files" leaves out. Add it there.`;
  return [{ code: 'advice', severity: 'warning', file: shown(manifest), message }];
}

/** Fills the folders, which must exist. Also returns the paths that the outcome depends on. */
export function fillOnce(folders: readonly string[]): {
  report: Report;
  dependencies: string[];
  stamps: Stamps;
} {
  const results = fillFolders(folders, process.cwd());
  const dependencies = [...new Set(results.flatMap((result) => result.dependencies))];
  const sourceFolders = new Set(
    results.flatMap(({ source }) => (source ? path.dirname(source) : [])),
  );
  const packages = findPackages([...folders, ...sourceFolders]).filter(hasResources);
  const isLinked = ({ root }: Package): boolean =>
    dependencies.some((file) => isWithin(file, generatedFolder(root)));
  const findings = [
    ...results.flatMap(findingsOf),
    ...packages.flatMap((pkg) => compilePackage(pkg, true).findings),
    ...packages.filter(isLinked).flatMap(adviceOnFiles),
  ];
  const files = results.map(({ file, error, isWritten, summary }) => ({
    file: shown(file),
    status: error ? ('failed' as const) : isWritten ? ('written' as const) : ('unchanged' as const),
    sites: error ? 0 : (summary?.sites.length ?? 0),
  }));
  const report = { folders: folders.map(shown), files, findings: grouped(distinct(findings)) };
  const stamps = new Map(
    results.flatMap(({ summary, error }) => (summary ?? listingOf(error)).stamps),
  );
  return { report, dependencies, stamps: [...stamps] };
}

export function isFolder(folder: string): boolean {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
