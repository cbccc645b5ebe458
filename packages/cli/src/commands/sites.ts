import type plugin from '@callerinfo/babel-plugin';
import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import { analyse, type Flags } from '../project/analyse.js';
import { findPackages, sourceFiles } from '../project/workspace.js';
import { formatFinding } from '../terminal/findings.js';
import { colours, count, printJson, shown } from '../terminal/output.js';

type Site = plugin.Metadata['sites'][number];

function valueOf({ kind, text, resources }: Site['arguments'][number], site: Site): string {
  const { name } = site.package;
  const member = [site.className, site.member].filter(Boolean).join('.');
  const caller = `${name && `${name}/`}${site.file}:${site.line}:${site.column}${member && ` in ${member}`}`;
  const values: Record<string, string> = {
    callerFile: JSON.stringify(site.file),
    callerMember: JSON.stringify(site.member),
    callerLine: String(site.line),
    callerResources: `the resources of ${name || 'this project'}`,
    argumentText: JSON.stringify(text),
    forward: resources
      ? `${caller}, and its resources, for the base class`
      : `${caller}, for the base class`,
  };
  return site.action === 'forward' && kind !== 'argumentText'
    ? 'what new was given'
    : (values[kind] ?? caller);
}

function describe(file: string, site: Site): string {
  const { declaration } = site;
  const where = declaration && [declaration.file, declaration.line].filter(Boolean).join(':');
  const asker = declaration ? `${declaration.name || 'a function'} (${where})` : '/* @caller */';
  const lines = site.arguments.map((argument) => {
    const place =
      argument.kind === 'rest' || argument.kind === 'forward'
        ? 'last argument'
        : `argument ${argument.index + 1}`;
    return `${place}: ${valueOf(argument, site)}`;
  });
  return [
    `${colours.bold(printable(`${file}:${site.line}:${site.column}`))} ${printable(asker)}`,
    ...(site.action === 'remove' ? ['removed'] : lines).map((line) => `  ${printable(line)}`),
  ].join('\n');
}

export async function sites(paths: string[], flags: Flags): Promise<void> {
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
