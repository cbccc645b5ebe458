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

/** One warning for each package, about the open reads of a whole build. A later build repeats none. */
export function warningsOnOpenReads(all: readonly OpenRead[]): string[] {
  const placeOf = ({ root, file, line, column }: OpenRead): string =>
    `${path.join(root, file)}:${line}:${column}`;
  return [...new Map(all.map(({ root, cost }) => [root, cost]))].flatMap(([root, cost]) => {
    // Several calls may hand their `t` to the same read.
    const places = [...new Set(all.filter((read) => read.root === root).map(placeOf))];
    const [first] = places.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const warning = `${first}: ${messages.openReads(places.length, cost)}`;
    return announced.has(warning) ? [] : (announced.add(warning), printable(warning));
  });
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
