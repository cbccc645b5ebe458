// From the paths on the command line to packages and their source files.
import { readText } from '@callerinfo/core/files';
import ignore from 'ignore';
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import type * as Yaml from 'yaml';
import { shown } from '../terminal/output.js';

export interface Package {
  readonly root: string;
  readonly name: string;
  /** The paths from the command line that lie in this package. */
  readonly paths: string[];
}

/** Code, and markup that may hold some. */
const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$|\.(vue|svelte|html?|astro|mdx|svx|marko|riot|g[jt]s)$/;

// eslint-disable-next-line @typescript-eslint/no-require-imports
const parseYaml = (text: string): unknown => (require('yaml') as typeof Yaml).parse(text);

function readData(file: string, parse: (text: string) => unknown): Record<string, unknown> {
  if (!fs.existsSync(file)) return {};
  try {
    return Object(parse(readText(file))) as Record<string, unknown>;
  } catch (cause) {
    throw new Error(`Cannot read ${shown(file)}: ${(cause as Error).message}`, { cause });
  }
}

export function readJson(file: string): Record<string, unknown> {
  return readData(file, JSON.parse);
}

export function* ancestors(folder: string): Generator<string> {
  yield folder;
  if (path.dirname(folder) !== folder) yield* ancestors(path.dirname(folder));
}

export function isWithin(file: string, folder: string): boolean {
  return (file + path.sep).startsWith(folder + path.sep);
}

const nameOf = (root: string): string =>
  String(readJson(path.join(root, 'package.json')).name ?? '');

/** The members of the workspace in `root`, as npm, Yarn, pnpm and Lerna list them. */
function membersOf(root: string): string[] {
  const { workspaces } = readJson(path.join(root, 'package.json'));
  const patterns = [
    workspaces,
    (workspaces as { packages?: unknown } | undefined)?.packages,
    readData(path.join(root, 'pnpm-workspace.yaml'), parseYaml).packages,
    readJson(path.join(root, 'lerna.json')).packages,
  ].flatMap((list) =>
    Array.isArray(list) ? list.map((pattern) => `${pattern}/package.json`) : [],
  );
  const manifests = globSync(patterns, {
    cwd: root,
    absolute: true,
    ignore: ['**/node_modules/**'],
  });
  return manifests.map((file) => path.resolve(file, '..'));
}

/** The package or the workspace around a folder. */
export function rootOf(folder: string): string {
  const isRoot = (one: string): boolean => nameOf(one) !== '' || membersOf(one).length > 0;
  return [...ancestors(folder)].find(isRoot) ?? process.cwd();
}

/** Without paths: the package around the current folder, and the members of its workspace. */
export function findPackages(given: readonly string[]): Package[] {
  const packages = new Map<string, Package>();
  const add = (root: string, target: string): void => {
    const found = packages.get(root) ?? { root, name: nameOf(root), paths: [] };
    found.paths.push(target);
    packages.set(root, found);
  };
  for (const target of given.length > 0
    ? given.map((name) => path.resolve(name))
    : [rootOf(process.cwd())]) {
    if (!fs.existsSync(target)) throw new Error(`${shown(target)} does not exist.`);
    const root = rootOf(fs.statSync(target).isDirectory() ? target : path.dirname(target));
    add(root, target);
    for (const member of membersOf(root)) {
      if (isWithin(member, target)) add(member, member);
    }
  }
  return [...packages.values()].sort((a, b) => (a.root < b.root ? -1 : 1));
}

export const isSource = (file: string): boolean => SOURCE.test(file);

/** The files in a folder of a package, without what git ignores and the output of any of `roots`. */
export function filesIn(folder: string, root: string, roots: readonly string[] = [root]): string[] {
  const output = roots.flatMap((own) =>
    ['dist', 'build', 'coverage'].map((name) => path.join(own, name) + path.sep),
  );
  const isIgnored = gitIgnores(root);
  return globSync('**/*', {
    cwd: folder,
    ignore: ['**/node_modules/**'],
    followSymbolicLinks: false,
  })
    .map((file) => path.join(folder, file))
    .filter((file) => !isIgnored(file) && !output.some((start) => file.startsWith(start)));
}

/** Each source file once. Build output and what git ignores are left out, unless named outright. */
export function sourceFiles(packages: readonly Package[]): string[] {
  const roots = packages.map(({ root }) => root);
  const files = packages.flatMap(({ root, paths }) =>
    paths.flatMap((target) =>
      fs.statSync(target).isDirectory() ? filesIn(target, root, roots) : target,
    ),
  );
  return [...new Set(files)].filter(isSource).sort();
}

export function gitIgnores(root: string): (file: string) => boolean {
  const lists: { folder: string; rules: ignore.Ignore }[] = [];
  for (const folder of ancestors(root)) {
    const file = path.join(folder, '.gitignore');
    const rules = ignore().add(fs.existsSync(file) ? readText(file) : '');
    // A project that lies in an ignored folder is still a project.
    if (folder !== root && rules.ignores(path.relative(folder, root) + path.sep)) break;
    lists.push({ folder, rules });
    if (fs.existsSync(path.join(folder, '.git'))) break;
  }
  return (file) => lists.some(({ folder, rules }) => rules.ignores(path.relative(folder, file)));
}
