// The options that the project's own build gives the plugin, apart from those in `package.json`.
import type { TransformOptions } from '@babel/core';
import type { Options } from '@callerinfo/core';
import { bomOf, readText } from '@callerinfo/core/files';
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
const configs = new Map<string, string | undefined>();

/** The nearest file that may configure Babel. */
function configAbove(folder: string): string | undefined {
  if (!configs.has(folder)) {
    const manifest = path.join(folder, 'package.json');
    const hasField = fs.existsSync(manifest) && /"babel"\s*:/.test(readText(manifest));
    const own = CONFIGS.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
    const parent = path.dirname(folder);
    configs.set(
      folder,
      own ?? (hasField ? manifest : parent === folder ? undefined : configAbove(parent)),
    );
  }
  return configs.get(folder);
}

const unread = new Set<string>();

function adviseOnUnread(config: string): void {
  if (unread.has(config) || config.endsWith('package.json')) return;
  unread.add(config);
  console.error(
    `${printable(shown(config))} is not read. If it has options for the plugin, install @babel/core or pass --plugin-options.`,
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
  const config = configAbove(path.dirname(filename));
  const babel = config && findBabel();
  if (!babel) {
    if (config) adviseOnUnread(config);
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
