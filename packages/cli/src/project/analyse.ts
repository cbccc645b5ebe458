// Runs the transform over a file, with the options that the project's own build gives it.
import { resolutionInNuxt } from '@callerinfo/babel-plugin/internal';
import { inspect, type Options, type PlacedRead, type Summary } from '@callerinfo/core';
import { Inputs, isInstalled, readSource, readText } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { type Setup, setupFor } from './setup.js';
import { isSource, isWithin, type Package, sourceFiles } from './workspace.js';

export interface Analysis
  extends
    Setup,
    Pick<Summary, 'sites' | 'diagnostics' | 'remarks' | 'openReads' | 'track' | 'dependencies'> {
  readonly file: string;
  /** The code that a comment asks us to leave alone. */
  readonly skipped: readonly { readonly start: number; readonly end: number }[];
  readonly reads: readonly PlacedRead[];
}

export interface Analyses {
  readonly analyses: readonly Analysis[];
  /** The files that failed to compile. */
  readonly failures: readonly Finding[];
}

export interface Flags {
  readonly json?: boolean;
  readonly pluginOptions?: string;
}

export function analyseCode(
  code: string,
  filename: string,
  { root, options }: Setup,
  /** Given this view of the disk, which all files share, only the reads are worked out. */
  disk?: Inputs,
): Omit<Analysis, keyof Setup | 'file'> {
  // In a page, `/src/main.js` is a path from the site's root.
  const aliases = (/\.html?$/.test(filename) ? [path.dirname(filename), root] : []).map(
    (folder) => ({
      find: { source: '^/', flags: '' },
      replacement: `${folder.replaceAll('$', '$$$$')}/`,
    }),
  );
  // Without the sieve, a file that cannot be parsed is found even if it has nothing for us.
  const host = {
    root,
    resolution: resolutionInNuxt(filename, { aliases }),
    verdict: 'everything',
    disk,
  } as const;
  const { summary, skipped, reads } = inspect(code, filename, options, host, disk && 'read');
  const { sites, diagnostics, remarks, openReads, track, dependencies } = summary;
  return { sites, diagnostics, remarks, openReads, track, dependencies, skipped, reads };
}

/** A file that fails to compile becomes a finding, and the others are still looked at. */
export async function analyse(
  files: readonly string[],
  flags: Flags,
  overrides: Options = {},
  disk?: Inputs,
): Promise<Analyses> {
  const analyses: Analysis[] = [];
  const failures: Finding[] = [];
  await withProgress('Reading files', files, async (file) => {
    const setup = await setupFor(file, flags.pluginOptions);
    if (!setup) return;
    try {
      const code = readText(file);
      const options = { ...setup.options, ...overrides };
      const found = analyseCode(code, file, { ...setup, options }, disk);
      analyses.push({ file, ...setup, ...found });
    } catch (error) {
      const failure = failureOf(file, error as Error);
      if (!failures.some((other) => other.file === failure.file)) failures.push(failure);
    }
  });
  return { analyses, failures };
}

/** All of these packages' source. With nothing defined, each conditional call that the plugin sees is a site. */
export function analyseAll(packages: readonly Package[], flags: Flags): Promise<Analyses> {
  return analyse(sourceFiles(packages), flags, { define: [] });
}

/** The same for those who need only the reads, and what keeps a call from being seen. */
export function findReads(packages: readonly Package[], flags: Flags): Promise<Analyses> {
  const files = new Set(sourceFiles(packages));
  // What the source imports is read too, also where it is ignored or hidden.
  for (const file of files) {
    for (const other of importedBy(file)) {
      if (packages.some(({ root }) => isWithin(other, root))) files.add(other);
    }
  }
  return analyse([...files], flags, { define: [] }, new Inputs());
}

const RELATIVE = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)/g;
const ENDINGS = [
  '',
  ...['.ts', '.tsx', '.js', '.jsx'].flatMap((ending) => [ending, `/index${ending}`]),
];

/** By relative paths, outside `node_modules` and our own output. */
function importedBy(file: string): string[] {
  return Array.from(readSource(file)?.matchAll(RELATIVE) ?? [], ([, specifier = '']) =>
    path.join(file, '..', specifier),
  )
    .flatMap(
      (stem) =>
        [
          ...ENDINGS.map((ending) => path.normalize(stem + ending)),
          stem.replace(/js(x?)$/, 'ts$1'),
        ].find((one) => isSource(one) && fs.existsSync(one)) ?? [],
    )
    .filter((other) => !isInstalled(other) && !isGenerated(other));
}

export function failureOf(
  file: string,
  error: Error & { loc?: { line: number; column: number } },
): Finding {
  const { problem, root } = error as { problem?: Finding; root?: string };
  if (problem && root) return fromProblem(root, problem);
  const [message = '', ...frame] = error.message.replace(`${file}: `, '').split('\n');
  return {
    code: 'cannot-compile',
    severity: 'error',
    message: message.replace(/ \(\d+:\d+\):?$/, ''),
    file: shown(file),
    ...(error.loc && { line: error.loc.line, column: error.loc.column + 1 }),
    frame: frame.filter(Boolean).join('\n'),
  };
}
