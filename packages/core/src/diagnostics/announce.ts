import path from 'node:path';
import type { Options } from '../options.js';
import { messages } from './messages.js';
import { printable } from './printable.js';
import { buildError, type Diagnostic, formatDiagnostic, type SettingAdvice } from './reporter.js';

/** A read that takes the whole tables of a package in which other calls get only their own texts. */
export interface OpenRead {
  readonly root: string;
  /** Relative to `root`. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** What it brings into a bundle, as part of a sentence. */
  readonly cost: string;
}

/** All that there is to say after compiling a file. */
export interface Findings {
  diagnostics: readonly Diagnostic[];
  /** About resource files, each with its own place. */
  warnings: readonly string[];
  remarks: readonly SettingAdvice[];
  /** These are counted for a whole build. */
  openReads: readonly OpenRead[];
  /** The `diagnostics` option that holds for this file. */
  level: NonNullable<Options['diagnostics']>;
}

/** Every file of a package meets the same warnings about its settings and its resource files. */
const announced = new Set<string>();

/** For a cause that many files share, the file at which it was shown. */
const shownAt = new Map<string, string>();

/** For each package: its first open read, and what there is to say of them all. */
export function adviceOnOpenReads(all: readonly OpenRead[]): (OpenRead & { message: string })[] {
  const placeOf = ({ file, line, column }: OpenRead): string => `${file}:${line}:${column}`;
  const sorted = all.toSorted((a, b) =>
    placeOf(a).localeCompare(placeOf(b), 'en', { numeric: true }),
  );
  return [...new Set(sorted.map(({ root }) => root))].map((root) => {
    const own = sorted.filter((read) => read.root === root);
    const first = own[0] as OpenRead;
    // Several calls may hand their `t` to the same read.
    return { ...first, message: messages.openReads(new Set(own.map(placeOf)).size, first.cost) };
  });
}

/** The same as warnings, at the end of a build. A later build repeats none. */
export function warningsOnOpenReads(all: readonly OpenRead[]): string[] {
  const fresh = adviceOnOpenReads(all)
    .map(
      ({ root, file, line, column, message }) =>
        `${path.join(root, file)}:${line}:${column}: ${message}`,
    )
    .filter((warning) => !announced.has(warning));
  for (const warning of fresh) announced.add(warning);
  return fresh.map((warning) => printable(warning));
}

/** The warnings to show for a file. Throws if the `diagnostics` option or `strict` makes them errors. */
export function warningsFor(filename: string, findings: Findings): string[] {
  const { diagnostics, warnings, remarks, level } = findings;
  const errors = diagnostics.filter(
    ({ code, isStrict }) => isStrict || (level === 'error' && code !== 'advice'),
  );
  if (errors.length > 0) throw Object.assign(buildError(errors), { diagnostics: errors });
  if (level === 'off') return [];

  const fresh = [...remarks.map(({ file, message }) => `${file}: ${message}`), ...warnings].filter(
    (warning) => !announced.has(warning),
  );
  for (const warning of fresh) announced.add(warning);

  const groups = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const { cause, message } = diagnostic;
    if (cause && !shownAt.has(cause)) shownAt.set(cause, filename);
    if (cause && shownAt.get(cause) !== filename) continue;
    groups.set(message, [...(groups.get(message) ?? []), diagnostic]);
  }
  return [
    ...fresh.map((warning) => printable(warning)),
    ...[...groups.values()].map((group) => formatDiagnostic(filename, group)),
  ];
}
