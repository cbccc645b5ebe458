import type { Options } from '../options.js';
import type { Summary } from '../summary.js';
import { buildError, formatDiagnostic } from './reporter.js';

/** Every file of a package meets the same warnings about its resource files. */
const announced = new Set<string>();

/** The warnings to show for a file. Throws if the `diagnostics` option makes them errors. */
export function warningsFor(
  filename: string,
  { diagnostics, warnings }: Pick<Summary, 'diagnostics' | 'warnings'>,
  level: Options['diagnostics'],
): string[] {
  if (level === 'off') return [];
  if (level === 'error' && diagnostics.length > 0) throw buildError(diagnostics);
  const fresh = warnings.filter((warning) => !announced.has(warning));
  for (const warning of fresh) announced.add(warning);
  return [...fresh, ...diagnostics.map((diagnostic) => formatDiagnostic(filename, diagnostic))];
}
