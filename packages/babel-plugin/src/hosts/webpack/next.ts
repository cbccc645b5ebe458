import { type Options, validateOptions } from '@callerinfo/core';
import { findInstalled, Inputs, packageOf, SOURCE_FILE } from '@callerinfo/core/files';
import {
  ASSET_LINK_PATH,
  CJS_ASSET_LINK_GLOB,
  ES_INDEX_GLOB,
  ES_INDEX_PATH,
} from '@callerinfo/resource-compiler/generated';
import { messages } from '../messages.js';
import { modulesWithAssets } from '../shared/on-server.js';
import { publishingAssets, type ServerBuild } from './next-assets.js';
import { nextProject, writeTablesEarly } from './next-tables.js';

const LOADER = require.resolve('./loader.js');
const SERVER_LOADER = require.resolve('./server-loader.js');

/**
 * Turbopack's rules are keyed by their glob. This order of extensions is unlikely to collide with a
 * rule of the user's.
 */
const GLOB = '*.{tsx,ts,mts,cts,jsx,js,mjs,cjs}';

interface WebpackConfig {
  module: { rules: unknown[] };
  plugins?: unknown[];
}

interface Rule {
  condition?: unknown;
  type?: string;
  loaders?: unknown[];
}

type Rules = Record<string, Rule | Rule[]>;

/** The part of `NextConfig` that we use. */
interface NextConfig {
  outputFileTracingRoot?: string;
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  turbopack?: { root?: string; rules?: Rules };
  experimental?: {
    turbo?: NextConfig['turbopack'];
    turbopackAdditionalRoots?: Record<string, { path: string }>;
  };
  webpack?: ((config: WebpackConfig, context?: ServerBuild) => WebpackConfig) | null;
}

function isForData({ type = 'ecmascript', loaders = [] }: Rule): boolean {
  return !/^(ecma|type)script$/.test(type) || JSON.stringify(loaders).includes('raw-loader');
}

/** The files that the user's rules import as text or as an asset. Turbopack tells a loader nothing of that. */
function dataIn(rules: Rules): object[] {
  return Object.entries(rules).flatMap(([path, ruleOrList]) =>
    [ruleOrList]
      .flat()
      .filter(isForData)
      .map(({ condition }) => ({ all: condition ? [{ path }, condition] : [{ path }] })),
  );
}

/** The pages router leaves packages for Node to load, where their assets would have `file:` URLs. */
function withBundledAssets({
  transpilePackages = [],
  serverExternalPackages = [],
}: NextConfig): NextConfig {
  const project = nextProject();
  const added = (project ? modulesWithAssets(project, true) : []).filter(
    (name) => !serverExternalPackages.includes(name),
  );
  return added.length > 0
    ? { transpilePackages: [...new Set([...transpilePackages, ...added])] }
    : {};
}

const loaderFor = (options: object, turbopackTarget: string): object => ({
  loaders: [{ loader: LOADER, options: { ...options, turbopackTarget } }],
});

function rulesOf(options: object, theirs: Rules = {}): Rules {
  const condition = { not: { any: ['foreign', ...dataIn(theirs)] } };
  const targets = { browser: 'browser', node: 'node', edge: { not: { any: ['browser', 'node'] } } };
  return {
    [GLOB]: Object.entries(targets).map(([name, target]) => ({
      condition: { all: [condition, target] },
      ...loaderFor(options, name),
    })),
    [ES_INDEX_GLOB]: { condition: { not: 'browser' }, loaders: [SERVER_LOADER] },
    [CJS_ASSET_LINK_GLOB]: { loaders: [LOADER] },
  };
}

/** There, a condition is the key of an object around the rule, and the first that holds counts. */
function rulesBefore16(options: object): Rules {
  const [browser, node, edge] = ['browser', 'node', 'edge'].map((name) => loaderFor(options, name));
  return {
    [ES_INDEX_GLOB]: {
      browser: { foreign: false, default: browser },
      default: { loaders: [SERVER_LOADER] },
    },
    [CJS_ASSET_LINK_GLOB]: { loaders: [LOADER] },
    [GLOB]: { foreign: false, browser, node, default: edge },
  } as Rules;
}

/** As a number, in which 15.03 is version 15.3. */
function nextVersion(): number {
  const root = findInstalled(new Inputs(), nextProject() ?? process.cwd(), 'next');
  const [major, minor = 0] =
    (root && packageOf(new Inputs(), root)?.version.split('.').map(Number)) || [];
  return major ? major + minor / 100 : Infinity;
}

function addLoader(config: NextConfig, given: Options): NextConfig {
  writeTablesEarly(given);
  const { experimental, webpack } = config;
  const version = nextVersion();
  // It takes what a loader gives for JavaScript, and cannot find a file again that a rule has renamed.
  if (version < 15 && process.env.TURBOPACK) throw new Error(messages.oldTurbopack());
  // Next.js 15 reads both keys, and each setting of the newer one replaces that of the older.
  const turbopack = { ...(version < 16 && experimental?.turbo), ...config.turbopack };
  const turbopackRoots = {
    main: config.outputFileTracingRoot ?? turbopack?.root,
    additional: Object.values(experimental?.turbopackAdditionalRoots ?? {}).map(({ path }) => path),
  };
  // Turbopack refuses options with an `undefined` in them.
  const options = JSON.parse(JSON.stringify({ ...given, turbopackRoots })) as object;
  const ours = (version < 16 ? rulesBefore16 : rulesOf)(options, turbopack.rules);
  const withRules = { ...turbopack, rules: { ...ours, ...turbopack.rules } };
  return {
    ...config,
    ...withBundledAssets(config),
    ...(version >= 15.03 && { turbopack: withRules }),
    ...(version >= 15 &&
      version < 15.03 && { experimental: { ...experimental, turbo: withRules } }),
    webpack(original, context) {
      const changed = webpack ? webpack(original, context) : original;
      const use = { loader: LOADER, options: { ...given, isNext: true } };
      changed.module.rules.push({
        test: SOURCE_FILE,
        exclude: /node_modules/,
        enforce: 'pre',
        use,
      });
      changed.module.rules.push({ test: ASSET_LINK_PATH, include: /node_modules/, use });
      if (context?.isServer) {
        changed.module.rules.push({ test: ES_INDEX_PATH, loader: SERVER_LOADER });
        changed.plugins?.push(publishingAssets(context));
      }
      return changed;
    },
  };
}

/** Adds the loader to both bundlers of Next.js. The config may be an object, a function or a promise. */
function withCallerinfo<Config extends object>(nextConfig?: Config, options: Options = {}): Config {
  validateOptions(options);
  const add = (config: unknown): unknown => {
    if (typeof config === 'function') return (...args: unknown[]) => add(config(...args));
    return config instanceof Promise ? config.then(add) : addLoader(config ?? {}, options);
  };
  return add(nextConfig) as Config;
}

export = withCallerinfo;
