import type { ReadSummary, Summary } from '@callerinfo/core';
import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import { analyse, type Flags } from '../project/analyse.js';
import { findPackages, sourceFiles } from '../project/workspace.js';
import { formatFinding } from '../terminal/findings.js';
import { colours, count, printJson, shown } from '../terminal/output.js';

type Site = Summary['sites'][number];

type Argument = Site['arguments'][number];

function callerOf(site: Site): string {
  const { name } = site.package;
  const member = [site.className, site.member].filter(Boolean).join('.');
  return `${name && `${name}/`}${site.file}:${site.line}:${site.column}${member && ` in ${member}`}`;
}

function valueOf({ kind, text, resources }: Argument, site: Site): string {
  if (site.action === 'forward' && text === undefined) {
    return `what ${site.member === 'constructor' ? 'new' : 'the override'} was given`;
  }
  const { name } = site.package;
  const caller = callerOf(site);
  const values: Record<string, string> = {
    callerFile: JSON.stringify(site.file),
    callerMember: JSON.stringify(site.member),
    callerLine: String(site.line),
    callerUrl: 'the URL of this module as it runs',
    callerResources: `the resources of ${name || 'this project'}`,
    argumentText: JSON.stringify(text),
    forward: resources
      ? `${caller}, and its resources, for the base class`
      : `${caller}, for the base class`,
  };
  return values[kind] ?? caller;
}

function placeOf({ kind, index, property }: Argument): string {
  if (kind === 'rest' || kind === 'forward') return 'last argument';
  return `${property === undefined ? '' : `${JSON.stringify(property)} in `}argument ${index + 1}`;
}

function askerOf({ declaration, patterns }: Site): string {
  if (patterns?.length) {
    return `track ${patterns.map((pattern) => JSON.stringify(pattern)).join(', ')}`;
  }
  if (!declaration) return '/* @caller */';
  const where = [declaration.file, declaration.line].filter(Boolean).join(':');
  return `${declaration.name || 'a function'} (${where})`;
}

const KINDS = { exact: '', pattern: ' (a pattern)', declared: ' (declared)' };
const THE: Partial<Record<ReadSummary['subject'], string>> = {
  files: 'the file ',
  assets: 'the asset ',
};
const ANY = { keys: 'any key', files: 'any file', assets: 'any asset', anything: 'anything' };

function readOf(
  { kind, subject, names, set, file, line, column }: ReadSummary,
  site: Site,
): string {
  const quoted = names.map((name) => JSON.stringify(name)).join(', ') || 'nothing';
  const what =
    kind === 'open'
      ? `may read ${ANY[subject]}`
      : `reads ${THE[subject] ?? ''}${quoted}${KINDS[kind]}`;
  const where = `${file === site.file ? '' : `${file}:`}${line}:${column}`;
  const isElsewhere = file !== site.file || line !== site.line;
  return `${what}${set === undefined ? '' : ` in the set ${JSON.stringify(set)}`}${isElsewhere ? ` at ${where}` : ''}`;
}

function linesOf(site: Site): string[] {
  if (site.action === 'remove') return ['removed'];
  if (site.action === 'track') return [`currentCaller(): ${callerOf(site)}`];
  const lines = [
    ...(site.action === 'hand-on'
      ? [`handed on with the texts of ${site.package.name || 'this project'}`]
      : []),
    ...site.arguments.map((argument) => `${placeOf(argument)}: ${valueOf(argument, site)}`),
    ...(site.reads ?? []).map((read) => readOf(read, site)),
    ...(site.files ? [`links ${count(site.files, 'file')}`] : []),
  ];
  const { keys } = site;
  if (keys === null) {
    const isOpen = site.reads?.some(({ kind }) => kind === 'open') ?? true;
    const why = isOpen
      ? 'a read is open'
      : 'a key could change at run time, which counts as an open read';
    return [...lines, `links the whole tables, since ${why}`];
  }
  return keys?.length
    ? [...lines, `takes ${keys.map((key) => JSON.stringify(key)).join(', ')}`]
    : lines;
}

function describe(file: string, site: Site): string {
  return [
    `${colours.bold(printable(`${file}:${site.line}:${site.column}`))} ${printable(askerOf(site))}`,
    ...linesOf(site).map((line) => `  ${printable(line)}`),
  ].join('\n');
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const { analyses, failures } = await analyse(sourceFiles(findPackages(paths)), flags);
  const found = analyses.flatMap(({ file, sites: all }) =>
    all
      .toSorted((a, b) => a.line - b.line || a.column - b.column)
      .map(({ declaration, ...site }) => ({
        path: shown(file),
        ...site,
        // The runtime's own functions and the `annotate` option have no file.
        declaration: declaration && {
          ...declaration,
          ...(path.isAbsolute(declaration.file)
            ? { file: shown(declaration.file) }
            : { line: 0, column: 0 }),
        },
      })),
  );
  if (failures.length > 0) process.exitCode = 1;
  if (flags.json) return printJson({ sites: found, findings: failures });
  for (const site of found) console.log(describe(site.path, site));
  for (const failure of failures) console.error(formatFinding(failure));
  console.log(`${count(found.length, 'site')}, ${count(analyses.length, 'file')} read`);
}
