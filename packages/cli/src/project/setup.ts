// The options that the project's own build gives the plugin, apart from those in `package.json`.
import type { TransformOptions } from '@babel/core';
import type { Options } from '@callerinfo/core';
import { bomOf } from '@callerinfo/core/files';
import { printable } from '@callerinfo/runtime/internal';
import fs from 'node:fs';
import path from 'node:path';
import { shown } from '../terminal/output.js';
import { readJson } from './workspace.js';

export interface Setup {
  readonly root: string;
  readonly options: Options;
}

/** Part of Babel's API that its type declarations lack. */
interface ConfigLoader {
  loadOptionsAsync(options: TransformOptions): Promise<{
    readonly root: string;
    readonly plugins: readonly { readonly key: string; readonly options: Options }[];
  } | null>;
}

/** Most hosts need no Babel, so it may not be installed. */
function findBabel(): ConfigLoader | undefined {
  try {
    require.resolve('@babel/core');
  } catch {
    return undefined;
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('@babel/core') as ConfigLoader;
}

const CONFIGS = ['', '.js', '.cjs', '.mjs', '.json', '.cts', '.mts', '.ts'].flatMap((ending) => [
  `babel.config${ending}`,
  `.babelrc${ending}`,
]);
const searched = new Set<string>();

function adviseOnUnreadConfig(folder: string): void {
  if (searched.has(folder)) return;
  searched.add(folder);
  const name = CONFIGS.find((config) => fs.existsSync(path.join(folder, config)));
  if (!name) return adviseOnUnreadConfig(path.dirname(folder));
  console.error(
    `${printable(shown(path.join(folder, name)))} is not read. If it has options for the plugin, install @babel/core or pass --plugin-options.`,
  );
}

/** Babel looks for a config in `package.json` too, and unlike npm it stops at a byte-order mark there. */
function hasManifestWithBom(folder: string): boolean {
  const [file, parent] = [path.join(folder, 'package.json'), path.dirname(folder)];
  if (fs.existsSync(file)) return bomOf(fs.readFileSync(file, 'utf8')) !== '';
  return parent !== folder && hasManifestWithBom(parent);
}

/** Gives `undefined` for a file that the Babel config ignores. */
export async function setupFor(
  filename: string,
  pluginOptions: string | undefined,
): Promise<Setup | undefined> {
  if (pluginOptions !== undefined) {
    if (!fs.existsSync(pluginOptions)) throw new Error(`${pluginOptions} does not exist.`);
    return { root: path.resolve(pluginOptions, '..'), options: readJson(pluginOptions) };
  }
  const babel = findBabel();
  if (!babel) {
    adviseOnUnreadConfig(path.dirname(filename));
    return { root: process.cwd(), options: {} };
  }
  const request = {
    filename,
    root: path.dirname(filename),
    rootMode: 'upward-optional',
    babelrcRoots: true,
    ...(hasManifestWithBom(path.dirname(filename)) && { babelrc: false }),
    // A config may read `api.caller((caller) => caller.name)`.
    caller: { name: '@callerinfo/cli' },
  } as const;
  const loaded = await babel.loadOptionsAsync(request);
  if (!loaded) return undefined;
  const hasConfig = fs.readdirSync(loaded.root).some((name) => name.startsWith('babel.config.'));
  const options = loaded.plugins.find(({ key }) => key === 'callerinfo')?.options ?? {};
  return { root: hasConfig ? loaded.root : process.cwd(), options };
}
