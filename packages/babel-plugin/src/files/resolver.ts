// From a specifier to a file, as Node, TypeScript and bundlers find it.
import type * as EnhancedResolve from 'enhanced-resolve';
import type { ResolveOptions, Resolver } from 'enhanced-resolve';
import fs from 'node:fs';
import path from 'node:path';
import { Inputs } from './inputs.js';
import { readManifest } from './packages.js';
import { isInstalled } from './paths.js';
import { configOf } from './tsconfig.js';

const JS = ['.js', '.jsx', '.mjs', '.cjs'];
const TS = ['.ts', '.tsx', '.mts', '.cts'];

const NODE = {
  extensions: [...JS, ...TS],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
  mainFields: ['main', 'module'],
  conditionNames: ['node'],
};

/** The ways to look for a file. */
const FLAVOURS = {
  node: NODE,
  browser: { ...NODE, conditionNames: ['browser', 'module'] },
  // In TypeScript, `./a.js` means `a.ts` even when a compiled `a.js` lies beside it.
  typescript: {
    ...NODE,
    extensions: [...TS, ...JS],
    extensionAlias: {
      '.js': ['.ts', '.tsx', '.js'],
      '.jsx': ['.tsx', '.jsx'],
      '.mjs': ['.mts', '.mjs'],
      '.cjs': ['.cts', '.cjs'],
    },
  },
  types: {
    extensions: ['.d.ts'],
    extensionAlias: { '.js': ['.d.ts'], '.mjs': ['.d.mts'], '.cjs': ['.d.cts'] },
    mainFields: ['types', 'typings', 'main'],
    conditionNames: ['types', 'node'],
  },
} satisfies Record<string, Partial<ResolveOptions>>;

export type Flavour = keyof typeof FLAVOURS;

/** The resolver's file system records into this. Resolving is synchronous, so one is enough. */
let recording = new Inputs();

const MISSING = Object.assign(new Error('no such file'), { code: 'ENOENT' });
const STATS = {
  file: { isFile: () => true, isDirectory: () => false },
  folder: { isFile: () => false, isDirectory: () => true },
  missing: undefined,
};

type Callback = (error: unknown, result?: unknown) => void;

function answer(get: (file: string) => unknown): (file: string, ...rest: unknown[]) => void {
  return (file, ...rest) => {
    const done = rest.at(-1) as Callback;
    let result: unknown;
    try {
      result = get(file);
    } catch (error) {
      return done(error);
    }
    done(result === undefined ? MISSING : null, result);
  };
}

const fileSystem = {
  stat: answer((file) => STATS[recording.kind(file)]),
  readJson: answer((file) => readManifest(recording, file)),
  readFile: answer((file) =>
    recording.kind(file) === 'file' ? Buffer.from(recording.read(file)) : undefined,
  ),
  realpath: answer((file) => fs.realpathSync.native(file)),
} as unknown as ResolveOptions['fileSystem'];

const resolvers = new Map<string, Resolver>();

function resolverFor(flavour: Flavour, style: string, configFile: string | undefined): Resolver {
  const key = `${flavour} ${style} ${configFile}`;
  let resolver = resolvers.get(key);
  if (!resolver) {
    const options = FLAVOURS[flavour];
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
    const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
    resolver = ResolverFactory.createResolver({
      ...options,
      conditionNames: [...options.conditionNames, style],
      fileSystem,
      symlinks: false,
      tsconfig: configFile ? { configFile } : false,
    });
    resolvers.set(key, resolver);
  }
  return resolver;
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/**
 * Most imports name a file beside the importer. These are the library's own first tries, without
 * the machinery that would take a twentieth of a build.
 */
function fileBeside(inputs: Inputs, target: string, flavour: Flavour): string | undefined {
  const { extensions, extensionAlias } = FLAVOURS[flavour];
  const written = path.extname(target);
  const aliases = (extensionAlias as Record<string, string[] | undefined>)[written];
  const stem = aliases ? target.slice(0, -written.length) : target;
  return (aliases ?? ['', ...extensions])
    .map((ending) => stem + ending)
    .find((file) => inputs.kind(file) === 'file');
}

/** The real path of the file that a specifier leads to from a folder, if any. */
export const resolveFile = Inputs.cached(
  (inputs, folder: string, specifier: string, style: 'import' | 'require', flavour: Flavour) => {
    const config =
      isPath(specifier) || isInstalled(folder + path.sep) ? undefined : configOf(inputs, folder);
    const namesFile = isPath(specifier) && !/(^|\/)\.*$/.test(specifier);
    const beside = namesFile
      ? fileBeside(inputs, path.resolve(folder, specifier), flavour)
      : undefined;
    const attempt = (configFile: string | undefined): string | undefined => {
      let found: string | undefined;
      recording = inputs;
      resolverFor(flavour, style, configFile).resolve(
        {},
        folder,
        specifier,
        {},
        (_error, _text, request) => {
          // With a query, as in `./a.js?raw`, a bundler gives something other than the module.
          if (request?.path && !request.query) found = request.path;
        },
      );
      return found;
    };
    // As in TypeScript, a `paths` entry that leads nowhere falls back to `node_modules`.
    const file = beside ?? attempt(config) ?? (config && attempt(undefined));
    return file ? fs.realpathSync.native(file) : undefined;
  },
);
