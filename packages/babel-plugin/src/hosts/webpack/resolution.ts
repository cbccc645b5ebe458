// How webpack and Rspack find files, from their options with the defaults applied.
import { type Alias, type Lookup, nodeLookups, type Resolution } from '@callerinfo/core/files';

type AliasTarget = string | false | readonly (string | false)[];

interface ResolveLists {
  conditionNames?: string[];
  mainFields?: unknown[];
  extensions?: string[];
  aliasFields?: unknown[];
}

interface Rule {
  resolve?: object;
  rules?: Rules;
  oneOf?: Rules;
}
type Rules = readonly (Rule | string | false | null | undefined)[];

export interface CompilerOptions {
  externals?: unknown;
  module: { rules: Rules };
  resolve: ResolveLists & {
    alias?:
      Record<string, AliasTarget> | { name: string; alias: AliasTarget; onlyModule?: boolean }[];
    extensionAlias?: object;
    byDependency?: Record<string, ResolveLists | undefined>;
  };
}

/** The aliases in the order in which webpack tries them. A name that ends in `$` matches only itself, and a `*` in it stands for any text. */
function aliasesOf({ resolve: { alias } }: CompilerOptions): Alias[] {
  const entries = Array.isArray(alias)
    ? alias.map((entry) => [entry.name + (entry.onlyModule ? '$' : ''), entry.alias] as const)
    : Object.entries(alias || {});
  return entries.flatMap(([name, targets]) =>
    [targets].flat().flatMap((target): Alias[] => {
      if (target === false) return [];
      if (!/\$$|\*/.test(name)) return [{ find: name, replacement: target }];
      const escaped = name.replace(/\$$/, '').replace(/[^\w*]/g, '\\$&');
      const find = { source: `^${escaped.replace('*', '(.*)')}$`, flags: '' };
      return [{ find, replacement: target.replaceAll('$', '$$$$').replace('*', '$1') }];
    }),
  );
}

/** Whether a rule has its own `resolve`, as in Next.js. Its files then find their imports in another way. */
function hasRuleWithResolve(rules: Rules = []): boolean {
  return rules.some(
    (rule) =>
      typeof rule === 'object' &&
      rule !== null &&
      (Object.keys(rule.resolve ?? {}).some((key) => key !== 'fullySpecified') ||
        hasRuleWithResolve(rule.rules) ||
        hasRuleWithResolve(rule.oneOf)),
  );
}

/** The options for one kind of `dependency`, in whose lists `'...'` stands for the general list. */
function lookupFor({ resolve }: CompilerOptions, dependency: string): Lookup {
  const list = (key: keyof ResolveLists): string[] =>
    (resolve.byDependency?.[dependency]?.[key] ?? ['...'])
      .flatMap((item) => (item === '...' ? (resolve[key] ?? []) : [item]))
      .map(String);
  return {
    // A later loader may turn an `import` into a `require`.
    conditions: list('conditionNames').filter((name) => name !== 'import' && name !== 'require'),
    mainFields: list('mainFields'),
    // With `extensionAlias`, even a name that is written in full may mean another file.
    extensions: Object.keys(resolve.extensionAlias ?? {})[0] ? undefined : list('extensions'),
    browser: list('aliasFields').includes('browser'),
  };
}

export function resolutionOf(options: CompilerOptions): Resolution {
  const aliases = aliasesOf(options);
  if (hasRuleWithResolve(options.module.rules)) return { aliases };
  const lookups = [lookupFor(options, 'esm'), lookupFor(options, 'commonjs')];
  // `externals` may be a function, so any package may be left for Node to load.
  const externalLookups = [options.externals ?? []].flat().length > 0 ? nodeLookups(['*']) : [];
  return { aliases, lookups: [...lookups, ...externalLookups], sure: true };
}
