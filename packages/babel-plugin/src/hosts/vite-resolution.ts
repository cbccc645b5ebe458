// How Vite finds files, which differs between its environments: the browser, a server, Vitest.
import { type Lookup, nodeLookups, type Resolution } from '../files/resolver/resolution.js';

/** The part of an environment's resolved config that we use. */
export interface EnvironmentConfig {
  isProduction: boolean;
  consumer: 'client' | 'server';
  resolve: {
    conditions: string[];
    externalConditions: string[];
    mainFields: string[];
    extensions: string[];
    external: string[] | true;
    alias?: { find: string | RegExp; replacement: string }[];
  };
}

export function resolutionOf({ isProduction, consumer, resolve }: EnvironmentConfig): Resolution {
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
  const alias = (resolve.alias ?? []).flatMap(({ find, replacement }) =>
    typeof find === 'string' ? [[find, replacement] as const] : [],
  );
  return { lookups, sure: true, alias: Object.fromEntries(alias) };
}
