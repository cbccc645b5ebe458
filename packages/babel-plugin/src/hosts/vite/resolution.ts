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

const PATHS_PLUGIN = /tsconfig|ts-?paths/i;

function aliasesOf({ root, resolve: { alias = [], dedupe } }: EnvironmentConfig): Alias[] {
  const written = alias.flatMap(({ find, replacement }): Alias[] => {
    if (typeof replacement !== 'string') return [];
    const pattern = typeof find === 'string' ? find : { source: find.source, flags: find.flags };
    // To Vite, `/src` is first of all a path from its root.
    const isRooted = replacement.startsWith('/') && !replacement.startsWith(root);
    const targets = isRooted ? [root + replacement, replacement] : [replacement];
    return targets.map((target) => ({ find: pattern, replacement: target }));
  });
  return [
    ...written,
    { find: { source: '^/', flags: '' }, replacement: `${root.replaceAll('$', '$$$$')}/` },
    ...dedupe.map((name) => ({ find: name, replacement: name, from: root })),
  ];
}

export function resolutionOf(config: EnvironmentConfig): Resolution {
  const { isProduction, consumer, plugins, resolve } = config;
  const mode = isProduction ? 'production' : 'development';
  const named = (conditions: string[]): string[] => [
    'import',
    ...conditions.map((name) => (name === 'development|production' ? mode : name)),
  ];
  const { mainFields, extensions, external } = resolve;
  const lookup = (fields: string[]): Lookup => ({
    conditions: named(resolve.conditions),
    mainFields: [...fields, 'main'],
    extensions,
    browser: mainFields.includes('browser'),
  });
  const lookups = [lookup(mainFields)];
  // Before version 8, Vite passes over a `browser` file that is not ESM, if there is a `module`.
  if (mainFields.includes('browser') && mainFields.includes('module')) {
    lookups.push(lookup(['module', ...mainFields]));
  }
  if (consumer === 'server') {
    const left = (only: Lookup['only']): Lookup[] => [
      ...nodeLookups(only, ['import']),
      ...nodeLookups(only, named(resolve.externalConditions)),
    ];
    lookups.push(
      ...left(external === true ? ['*'] : external.filter((name) => typeof name === 'string')),
      ...left('installed'),
    );
  }
  const appliesPaths = resolve.tsconfigPaths || plugins.some(({ name }) => PATHS_PLUGIN.test(name));
  return { lookups, sure: true, aliases: aliasesOf(config), ignoresPaths: !appliesPaths };
}
