// How esbuild finds files, from its options and their documented defaults.
import { aliasesOf, nodeLookups, type Resolution } from '@callerinfo/core/files';
import path from 'node:path';

export interface BuildOptions {
  bundle?: boolean;
  platform?: 'browser' | 'node' | 'neutral';
  conditions?: string[];
  mainFields?: string[];
  resolveExtensions?: string[];
  alias?: Record<string, string>;
  external?: string[];
  packages?: string;
  tsconfig?: string;
  tsconfigRaw?: string | object;
}

/**
 * The orders that esbuild may use. For browsers, it takes `main` in place of `module` if anything in the
 * build loads the package with `require`: https://esbuild.github.io/api/#main-fields
 */
const MAIN_FIELDS = {
  browser: [
    ['browser', 'module', 'main'],
    ['browser', 'main', 'module'],
  ],
  node: [['main', 'module']],
  neutral: [[]],
};

function tsconfigOf(
  { tsconfig, tsconfigRaw: raw }: BuildOptions,
  root: string,
): Resolution['tsconfig'] {
  if (tsconfig) return { file: path.resolve(root, tsconfig) };
  if (!raw) return 'nearest';
  const text = typeof raw === 'string' ? raw : JSON.stringify(raw);
  return { file: path.join(root, 'tsconfig.json'), text };
}

export function resolutionOf(options: BuildOptions, root: string): Resolution {
  // Without `bundle`, esbuild follows no import, and we do not know what will.
  if (!options.bundle) return options.tsconfig ? { tsconfig: tsconfigOf(options, root) } : {};

  const { platform = 'browser', mainFields, external = [] } = options;
  const lookups = (mainFields ? [mainFields] : MAIN_FIELDS[platform]).map((fields) => ({
    conditions: [
      'import',
      ...(platform === 'neutral' ? [] : [platform]),
      ...(options.conditions ?? (platform === 'neutral' ? [] : ['module'])),
    ],
    mainFields: fields,
    extensions: options.resolveExtensions ?? ['.tsx', '.ts', '.jsx', '.js', '.css', '.json'],
    browser: platform === 'browser',
  }));
  const externals = options.packages === 'external' ? ['*'] : external;
  return {
    lookups: [...lookups, ...(externals.length > 0 ? nodeLookups(externals) : [])],
    sure: true,
    aliases: aliasesOf(options.alias ?? {}, root),
    tsconfig: tsconfigOf(options, root),
  };
}
