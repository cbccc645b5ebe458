// How Vite finds files, which differs between its environments: the browser, a server, Vitest.
import { type Alias, type Lookup, nodeLookups, type Resolution } from '@callerinfo/core/files';

/** The part of an environment's resolved config that we use. */
export interface EnvironmentConfig {
  root: string;
  plugins: readonly { name: string }[];
  isProduction: boolean;
  consumer: 'client' | 'server';
  resolve: {
    conditions: string[];
    externalConditions: string[];
    mainFields: string[];
    extensions: string[];
    external: string[] | true;
    dedupe: string[];
    tsconfigPaths?: boolean;
    alias?: { find: string | RegExp; replacement: unknown }[];
  };
}

/** The names of plugins that apply a tsconfig's `paths`, such as `vite-tsconfig-paths`. */
const PATHS_PLUGIN = /tsconfig|ts-?paths/i;

function aliasesOf({ root, resolve: { alias = [], dedupe } }: EnvironmentConfig): Alias[] {
  const configured = alias.flatMap(({ find, replacement }): Alias[] => {
    if (typeof replacement !== 'string') return [];
    const pattern = typeof find === 'string' ? find : { source: find.source, flags: find.flags };
    // Vite tries `/src` below its root first, and then as an absolute path.
    const isRooted = replacement.startsWith('/') && !replacement.startsWith(root);
    const targets = isRooted ? [root + replacement, replacement] : [replacement];
    return targets.map((target) => ({ find: pattern, replacement: target }));
  });
  return [
    ...configured,
    { find: { source: '^/', flags: '' }, replacement: `${root.replaceAll('$', '$$$$')}/` },
    // A package in `dedupe` is always looked for from the root.
    ...dedupe.map((name) => ({ find: name, replacement: name, from: root })),
  ];
}

/** Vite 5 has one config for the browser and the server, which leaves out the conditions that always hold. */
export function environmentIn(
  config: EnvironmentConfig & { ssr?: Partial<EnvironmentConfig['resolve']> },
  isServer: boolean,
): EnvironmentConfig {
  const { resolve, ssr } = config;
  const conditions = [
    'module',
    isServer ? 'node' : 'browser',
    'development|production',
    ...resolve.conditions,
  ];
  const mainFields = resolve.mainFields.filter((field) => !isServer || field !== 'browser');
  const own = {
    conditions,
    mainFields,
    external: ssr?.external ?? [],
    externalConditions: ['node'],
  };
  return { ...config, consumer: isServer ? 'server' : 'client', resolve: { ...resolve, ...own } };
}

export function resolutionOf(config: EnvironmentConfig): Resolution {
  const { isProduction, consumer, plugins, resolve } = config;
  const mode = isProduction ? 'production' : 'development';
  const forImport = (conditions: string[]): string[] => [
    'import',
    ...conditions.map((name) => (name === 'development|production' ? mode : name)),
  ];
  const { mainFields, extensions, external } = resolve;
  const lookupWith = (fields: string[]): Lookup => ({
    conditions: forImport(resolve.conditions),
    mainFields: [...fields, 'main'],
    extensions,
    browser: mainFields.includes('browser'),
  });
  const lookups = [lookupWith(mainFields)];
  // Before version 8, Vite passes over a `browser` file that is not ESM, if there is a `module`:
  // https://github.com/vitejs/vite/pull/9653
  if (mainFields.includes('browser') && mainFields.includes('module')) {
    lookups.push(lookupWith(['module', ...mainFields]));
  }
  if (consumer === 'server') {
    // A server leaves external packages, by default the installed ones, for Node to load.
    const externalLookups = (only: Lookup['only']): Lookup[] => [
      ...nodeLookups(only, ['import']),
      ...nodeLookups(only, forImport(resolve.externalConditions)),
    ];
    lookups.push(
      ...externalLookups(
        external === true ? ['*'] : external.filter((name) => typeof name === 'string'),
      ),
      ...externalLookups('installed'),
    );
  }
  const appliesPaths = resolve.tsconfigPaths || plugins.some(({ name }) => PATHS_PLUGIN.test(name));
  return { lookups, sure: true, aliases: aliasesOf(config), ignoresPaths: !appliesPaths };
}
