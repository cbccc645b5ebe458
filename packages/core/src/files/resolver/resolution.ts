// What is known of how the host finds files, as plain data. A field that is left out is unknown, so
// the resolver allows for any value.

/** One way to get from a specifier to a file. */
export interface Lookup {
  /** With neither `import` nor `require` among them, an `import` may be loaded as either. */
  readonly conditions?: readonly string[] | undefined;
  readonly mainFields?: readonly string[] | undefined;
  readonly extensions?: readonly string[] | undefined;
  /** Whether a `browser` object in `package.json` replaces files. */
  readonly browser?: boolean | undefined;
  /** The packages that this lookup is used for, if not all. A `*` in a name stands for any text. */
  readonly only?: 'installed' | readonly string[] | undefined;
}

export interface Alias {
  /** A specifier, which also matches as a folder, or a regular expression. */
  readonly find: string | { readonly source: string; readonly flags: string };
  readonly replacement: string;
  /** The folder that the result is looked for from, if not the importer's. */
  readonly from?: string | undefined;
}

/**
 * Converts a table of aliases in which the longest match wins, and whose targets are relative to
 * `from`.
 */
export function aliasesOf(table: Readonly<Record<string, string>>, from: string): Alias[] {
  return Object.entries(table)
    .map(([find, replacement]) => ({ find, replacement, from }))
    .sort((a, b) => b.find.length - a.find.length);
}

export interface Resolution {
  /** For each import, the host uses one of these lookups. */
  readonly lookups?: readonly Lookup[] | undefined;
  /**
   * The host has reported the conditions in `lookups` itself. Otherwise they are only its usual
   * ones.
   */
  readonly sure?: boolean | undefined;
  /** The first alias that leads to a file is used. */
  readonly aliases?: readonly Alias[] | undefined;
  /**
   * Where the host takes `paths` from, if not as TypeScript does: the nearest config whatever it
   * includes, one file, or that file's content as the host was given it.
   */
  readonly tsconfig?: 'nearest' | { readonly file: string; readonly text?: string } | undefined;
  /** The host itself ignores `paths`, so they hold only if one of its plugins applies them. */
  readonly ignoresPaths?: boolean | undefined;
  /** A module whose exports the project's own files may use without importing them. */
  readonly autoImports?: string | undefined;
  /** With `ios` among these, the host may prefer `log.ios.js` to `log.js`. */
  readonly platforms?: readonly string[] | undefined;
}

/**
 * How Node loads the packages that a bundler left external. Only later versions of Node know
 * `module-sync`.
 */
export function nodeLookups(only: Lookup['only'], conditions: readonly string[] = []): Lookup[] {
  return [[], ['module-sync']].map((more) => ({
    conditions: ['node', 'node-addons', ...conditions, ...more],
    mainFields: ['main'],
    extensions: ['.js'],
    browser: false,
    only,
  }));
}

/** Puts the `conditions` option in place of the host's. */
export function withConditions(resolution: Resolution, conditions: readonly string[]): Resolution {
  const { lookups = [{}] } = resolution;
  return { ...resolution, lookups: lookups.map((lookup) => ({ ...lookup, conditions })) };
}

export function resolutionInNode(conditions: readonly string[]): Resolution {
  // `tsx` tries more extensions than Node does.
  const lookups = nodeLookups(undefined, conditions).map((lookup) => ({
    ...lookup,
    extensions: undefined,
  }));
  return { lookups, sure: true };
}
