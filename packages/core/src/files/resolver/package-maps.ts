// Where a package's name leads: through `node_modules` or Yarn's PnP, `exports` and `imports`.
// `enhanced-resolve` answers for one set of conditions, so it is asked once for each set that
// matters.
import type * as EnhancedResolve from 'enhanced-resolve';
import type { ResolveOptions, Resolver } from 'enhanced-resolve';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { isDeclarationFile } from '../../declare/file-names.js';
import type { Inputs } from '../inputs.js';
import { type Manifest, readManifest } from '../packages.js';

/** A place in a package, before any extension or main field is tried. */
export interface PackageTarget {
  /**
   * For a built-in module of Node, or a package that we do not look inside, this is the specifier.
   */
  readonly path: string;
  /** The package's folder, when its `exports` or `imports` did not name the place. */
  readonly unmapped?: string | undefined;
  /** The path that the same conditions give when `types` is added to them. */
  readonly types?: string | undefined;
}

export interface PackageRequest {
  readonly inputs: Inputs;
  readonly folder: string;
  readonly specifier: string;
  /** Whether to look inside the package in this folder. */
  enters(root: string): boolean;
}

interface Attempt {
  readonly packageRequest: PackageRequest;
  /** The `exports` and `imports` fields that the resolver consulted. */
  readonly maps: unknown[];
  unmapped?: string | undefined;
  target?: PackageTarget;
  error?: string;
}

/**
 * Resolving is synchronous, so the resolvers' hooks and file system can share the attempt in
 * progress.
 */
let current: Attempt;

const MISSING = Object.assign(new Error('no such file'), { code: 'ENOENT' });
const STATS = {
  file: { isFile: () => true, isDirectory: () => false },
  folder: { isFile: () => false, isDirectory: () => true },
  missing: undefined,
};

type Callback = (error: unknown, result?: unknown) => void;

function withCallback(get: (file: string) => unknown): (file: string, ...rest: unknown[]) => void {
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
  stat: withCallback((file) => STATS[current.packageRequest.inputs.kind(file)]),
  readJson: withCallback((file) => readManifest(current.packageRequest.inputs, file)),
} as unknown as ResolveOptions['fileSystem'];

/** Notes the maps that the resolver consults, and stops it where it would begin to try files. */
function stopAtTarget(resolver: Resolver): void {
  const before = (
    hook: string,
    step: (request: EnhancedResolve.ResolveRequest, manifest: Manifest) => string | undefined,
  ): void => {
    const tap = { name: 'callerinfo', stage: -10 };
    resolver.getHook(hook).tapAsync(tap, (request, _context, done) => {
      const path = step(request, request.descriptionFileData ?? {});
      if (path === undefined) return done();
      current.target = { path, unmapped: current.unmapped };
      done(null, request);
    });
  };
  before('internal', (_request, { imports }) => void current.maps.push(imports));
  before('raw-module', ({ request = '' }) => (isBuiltin(request) ? request : undefined));
  before('resolve-in-package', ({ path, relativePath }, { exports }) => {
    const root = resolve(String(path));
    if (!current.packageRequest.enters(root)) return current.packageRequest.specifier;
    if (exports && relativePath === '.') current.maps.push(exports);
    else current.unmapped = root;
    return undefined;
  });
  before('relative', ({ path }) => String(path));
  before('existing-file', ({ path }) => String(path));
}

const resolvers = new Map<string, Resolver>();

function attempt(packageRequest: PackageRequest, conditions: readonly string[]): Attempt {
  const { inputs, folder, specifier } = packageRequest;
  const conditionNames = [...new Set(conditions)].sort();
  let resolver = resolvers.get(conditionNames.join());
  if (!resolver) {
    const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
    resolver = ResolverFactory.createResolver({
      conditionNames,
      extensions: ['.js'],
      fileSystem,
      symlinks: false,
      plugins: [stopAtTarget],
    });
    resolvers.set(conditionNames.join(), resolver);
  }
  const result: Attempt = (current = { packageRequest, maps: [] });
  // Under PnP, this is how the resolver reports the file that lists the packages.
  const fileDependencies = { add: (file: string) => /\.pnp\.\w+$/.test(file) && inputs.kind(file) };
  const context = process.versions.pnp ? { fileDependencies } : {};
  resolver.resolve({}, folder, specifier, context, (error) => {
    // `enhanced-resolve` puts `details` only on its "Can't resolve" error. That error means that
    // there is no such package, which is not a failure here.
    if (error && !('details' in error)) result.error = error.message;
  });
  return result;
}

/** The conditions on the way to each entry of a map: `{ node: { import: … } }` has `node, import`. */
function conditionsIn(map: unknown, outer: readonly string[] = []): (readonly string[])[] {
  if (typeof map !== 'object' || map === null) return [outer];
  const found = Object.entries(map).flatMap(([key, inner]) => {
    const isCondition = !Array.isArray(map) && !/^([.#]|default$)/.test(key);
    return conditionsIn(inner, isCondition ? [...outer, key] : outer);
  });
  return [...new Map(found.map((conditions) => [conditions.join(), conditions])).values()];
}

/** Conditions that no host chooses: they follow from the statement, or are for TypeScript. */
const NO_CHOICE = /^(import|require|typings|types(@.*)?)$/;

export interface TargetsOutcome {
  readonly targets: readonly PackageTarget[];
  /** Why a package that is installed gives no target. */
  readonly error?: string | undefined;
  /** Whether other conditions could give another answer. */
  readonly conditional: boolean;
}

/**
 * Every target under these conditions. With `allowsMore`, also those that further conditions could
 * select.
 */
export function targetsOf(
  packageRequest: PackageRequest,
  conditions: readonly string[],
  allowsMore: boolean,
): TargetsOutcome {
  const targets: PackageTarget[] = [];
  const typesUnder = (chosen: readonly string[]): PackageTarget | undefined =>
    attempt(packageRequest, [...chosen, 'types']).target;
  let error: string | undefined;
  let conditional = false;
  const queue = [{ chosen: conditions, branched: [] as unknown[] }];
  for (const { chosen, branched } of queue) {
    const { target, maps, ...failure } = attempt(packageRequest, chosen);
    error ??= failure.error;
    conditional ||= maps.length > 0;
    if (target) targets.push({ ...target, types: maps[0] ? typesUnder(chosen)?.path : undefined });
    // To reach an entry of a map, it is enough to add the conditions on the way to that entry.
    const fresh = allowsMore ? maps.filter((map) => !branched.includes(map)) : [];
    fresh.forEach((map, index) => {
      for (const way of conditionsIn(map)) {
        const added = way.filter((name) => !chosen.includes(name));
        if (added.length === 0 || added.some((name) => NO_CHOICE.test(name))) continue;
        const done = [...branched, ...fresh.slice(0, index + 1)];
        queue.push({ chosen: [...chosen, ...added], branched: done });
      }
    });
  }
  if (targets.length > 0 || error === undefined) return { targets, conditional };
  const typesOnly = typesUnder(conditions);
  return typesOnly && isDeclarationFile(typesOnly.path)
    ? { targets: [typesOnly], conditional }
    : { targets, error, conditional };
}
