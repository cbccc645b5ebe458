import { type LocaleStatus, statusOf } from '@callerinfo/resource-compiler/internal/editing';
import { printable } from '@callerinfo/runtime/internal';
import { labelOf } from '../editing/finish.js';
import { readEach } from '../project/resources.js';
import { findPackages } from '../project/workspace.js';
import { formatFinding } from '../terminal/findings.js';
import { colours, count, printJson } from '../terminal/output.js';

interface Flags {
  readonly json?: boolean;
  readonly min?: number;
}

const COLUMNS = ['translated', 'missing', 'stale', 'orphaned'] as const;
const BAR_LENGTH = 20;

const percentOf = ({ translated }: LocaleStatus, keys: number): number =>
  keys > 0 ? (100 * translated) / keys : 100;

/** It rounds down, so that a full bar and 100% mean that nothing is left to do. */
function barOf({ translated, stale }: LocaleStatus, keys: number): string {
  const lengthOf = (some: number): number =>
    keys > 0 ? Math.floor((BAR_LENGTH * some) / keys) : BAR_LENGTH;
  const [done, there] = [lengthOf(translated), lengthOf(translated + stale)];
  return (
    colours.green('█'.repeat(done)) +
    colours.yellow('▒'.repeat(there - done)) +
    colours.dim('░'.repeat(BAR_LENGTH - there))
  );
}

function tableOf(keys: number, locales: readonly LocaleStatus[]): string[] {
  const width = Math.max(...locales.map(({ locale }) => locale.length));
  const rows = locales.map((one) => [
    one.locale.padEnd(width),
    barOf(one, keys),
    `${Math.floor(percentOf(one, keys))}%`.padStart(4),
    ...COLUMNS.map((name) => `${one[name]}`.padStart(name.length)),
  ]);
  const head = [...[width, BAR_LENGTH, 4].map((length) => ' '.repeat(length)), ...COLUMNS];
  return rows.length > 0 ? [head, ...rows].map((cells) => `  ${cells.join('  ')}`) : [];
}

export async function run(paths: string[], { json, min = 0 }: Flags): Promise<void> {
  const { results, findings } = await readEach(findPackages(paths), (pkg) => ({
    name: labelOf(pkg),
    ...statusOf(pkg.root),
  }));
  const packages = results.filter(({ keys, locales }) => keys + locales.length > 0);
  const short = packages.flatMap(({ name, keys, locales }) => {
    const tags = locales.filter((one) => percentOf(one, keys) < min).map(({ locale }) => locale);
    return tags.length > 0 ? `${printable(name)} is under ${min}% in ${tags.join(', ')}.` : [];
  });
  if (findings.length + short.length > 0) process.exitCode = 1;
  if (json) return printJson({ packages, ...(findings.length > 0 && { findings }) });
  for (const { name, keys, locales } of packages) {
    const title = `${colours.bold(printable(name))}: ${count(keys, 'key')}`;
    console.log(
      [locales.length > 0 ? title : `${title}, and no translation`, ...tableOf(keys, locales)].join(
        '\n',
      ),
    );
  }
  if (packages.length + findings.length === 0) console.log('No package here has texts.');
  for (const line of [...findings.map(formatFinding), ...short]) console.error(line);
}
