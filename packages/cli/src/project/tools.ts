// Tools that compile a project by themselves and load no plugin. Unless they are set up for us, the
// project's calls get no caller, and nothing says so before the program runs.
import { readText } from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';
import type { Finding } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import type { Analysis } from './analyse.js';
import { isWithin, type Package, readJson } from './workspace.js';

interface Tool {
  readonly name: string;
  readonly config: RegExp;
  /**
   * The tool is set up for us if this matches its config, the package's scripts, or a file whose
   * name matches `beside`.
   */
  readonly setUp: RegExp;
  readonly beside?: RegExp;
  /** Matches the text of the files that the tool runs. Without it, the tool runs all files. */
  readonly entry?: RegExp;
  readonly fix: string;
}

const TOOLS: readonly Tool[] = [
  {
    name: 'Angular',
    config: /^angular\.json$/,
    setUp: /callerinfo fill|@callerinfo\/babel-plugin\/(vite|loader)/,
    beside: /^(vite|webpack)\.config\./,
    fix: 'Run "ngc" and "callerinfo fill" before "ng build", and give that their output.',
  },
  {
    name: 'Wrangler',
    config: /^wrangler\.(jsonc?|toml)$/,
    setUp: /callerinfo fill|@callerinfo\/babel-plugin\/(vite|next|esbuild|rollup|loader)/,
    beside: /^(?!vitest).*\.[cm]?[jt]s$/,
    fix: 'Make "tsc" and "callerinfo fill" its build.command, and their output its main.',
  },
  {
    name: 'Playwright',
    config: /^playwright\.config\.[cm]?[jt]s$/,
    setUp: /@callerinfo\/babel-plugin\/register/,
    entry: /['"]@playwright\/test['"]/,
    fix: "Start this file with: import '@callerinfo/babel-plugin/register';",
  },
];

const read = (file: string): string => (fs.statSync(file).isFile() ? readText(file) : '');

export function adviceOnTools({ root }: Package, analyses: readonly Analysis[]): Finding[] {
  const withSites = new Set(analyses.flatMap(({ file, sites }) => (sites.length > 0 ? file : [])));
  const own = analyses.filter(({ file }) => isWithin(file, root));
  const names = fs.readdirSync(root);
  const scripts = JSON.stringify(readJson(path.join(root, 'package.json')).scripts ?? {});
  return TOOLS.flatMap(({ name, config, setUp, beside, entry, fix }): Finding[] => {
    const found = names.find((entryName) => config.test(entryName));
    if (!found) return [];
    const texts = names
      .filter((entryName) => entryName === found || beside?.test(entryName))
      .map((entryName) => read(path.join(root, entryName)));
    if ([scripts, ...texts].some((text) => setUp.test(text))) return [];
    const fileWithSites = own
      .filter(({ file }) => entry?.test(read(file)) ?? true)
      .flatMap(({ file, dependencies }) => [file, ...dependencies])
      .find((file) => withSites.has(file));
    if (!fileWithSites) return [];
    const message = `${name} compiles by itself, so the calls in ${shown(fileWithSites)} get no caller. ${fix}`;
    return [{ code: 'advice', severity: 'warning', file: shown(path.join(root, found)), message }];
  });
}
