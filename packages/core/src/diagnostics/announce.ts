import type { Options } from '../options.js';
import { printable } from './printable.js';
import { buildError, type Diagnostic, formatDiagnostic, type SettingAdvice } from './reporter.js';

/** All that there is to say after compiling a file. */
export interface Findings {
  diagnostics: readonly Diagnostic[];
  /** About resource files, each with its own place. */
  warnings: readonly string[];
  remarks: readonly SettingAdvice[];
  /** The `diagnostics` option that holds for this file. */
  level: NonNullable<Options['diagnostics']>;
}

/** Every file of a package meets the same warnings about its settings and its resource files. */
const announced = new Set<string>();

/** For a cause that many files share, the file at which it was shown. */
const shownAt = new Map<string, string>();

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
