// From a specifier to every file that the host may load for it.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Import } from '../../declare/terms.js';
import { Inputs } from '../inputs.js';
import { absolute, isInstalled, isPath } from '../paths.js';
import { type Choice, Finder } from './finder.js';
import type { Alias, Lookup, Resolution } from './resolution.js';
import { type Mapped, mappingFor } from './tsconfig.js';

export interface ResolvedImport {
  readonly choices: readonly Choice[];
  /** Why a package that is installed gives no file. */
  readonly error?: string | undefined;
  /** The tsconfig files that apply to the import, but could not be read. */
  readonly broken?: Mapped['broken'];
}

/** A package may offer such files beside its code. They have no functions to call. */
const ASSET = /\.(css|s[ac]ss|less|styl|json)$/;

function applies({ only }: Lookup, specifier: string): boolean {
  if (!only) return true;
  if (isPath(specifier)) return false;
  if (only === 'installed') return true;
  return only.some((pattern) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return `${specifier}/`.startsWith(`${start}/`);
    return specifier.startsWith(start) && specifier.endsWith(end);
  });
}

/**
 * Removes duplicates. If any choice has code, also removes assets and declarations without code.
 */
function distinct(choices: readonly Choice[]): Choice[] {
  const all = [
    ...new Map(choices.map((choice) => [`${choice.code}\0${choice.types}`, choice])).values(),
  ];
  const code = all.filter((choice) => choice.code && !ASSET.test(choice.code));
  return code.length > 0 ? code : all;
}

const resolveFrom = Inputs.cached(
  (
    inputs,
    folder: string,
    specifier: string,
    style: Import['style'],
    host: string,
  ): ResolvedImport => {
    const {
      lookups = [{}],
      platforms = [],
      includeNonOptedInPackages,
    } = JSON.parse(host) as Resolution & { includeNonOptedInPackages: boolean };
    let error: string | undefined;
    const choices = lookups.flatMap((lookup) => {
      if (!applies(lookup, specifier)) return [];
      const finder = new Finder({ ...lookup, inputs, platforms }, style, includeNonOptedInPackages);
      const found = finder.find(folder, specifier);
      error ??= finder.error;
      return found.filter(({ code = '' }) => lookup.only !== 'installed' || isInstalled(code));
    });
    return { choices: distinct(choices), error: choices.length > 0 ? undefined : error };
  },
);

/**
 * The nearest folder that affects how a package's name resolves. The folders below it share its
 * cached result.
 */
const packageBase: (inputs: Inputs, folder: string) => string = Inputs.cached(
  (inputs, folder: string) => {
    const parent = path.dirname(folder);
    const has = (name: string): boolean => inputs.kind(path.join(folder, name)) !== 'missing';
    return parent === folder || has('package.json') || has('node_modules')
      ? folder
      : packageBase(inputs, parent);
  },
);

function unalias(specifier: string, { find, replacement }: Alias): string | undefined {
  if (typeof find !== 'string') {
    const pattern = new RegExp(find.source, find.flags);
    return specifier.search(pattern) < 0 ? undefined : specifier.replace(pattern, replacement);
  }
  const prefix = find.replace(/\/$/, '');
  if (!`${specifier}/`.startsWith(`${prefix}/`)) return undefined;
  return replacement.replace(/[\\/]$/, '') + specifier.slice(prefix.length);
}

/** Resolves the imports that one compilation meets. */
export class Resolver {
  readonly #host: string;
  readonly #mappings = new Map<string, (specifier: string) => Mapped>();

  constructor(
    private readonly inputs: Inputs,
    private readonly resolution: Resolution,
    /** Whether to look inside packages that have not opted in. */
    includeNonOptedInPackages = false,
  ) {
    const { lookups, platforms } = resolution;
    this.#host = JSON.stringify({ lookups, platforms, includeNonOptedInPackages });
  }

  resolve({ specifier, importer, style }: Omit<Import, 'kind'>): ResolvedImport {
    // With a query, as in `./a.js?raw`, a bundler gives something other than the module.
    if (specifier.includes('?')) return { choices: [] };
    const from = (target: string, folder = path.dirname(importer)): ResolvedImport =>
      isPath(target)
        ? resolveFrom(this.inputs, '', absolute(folder, target), style, this.#host)
        : resolveFrom(this.inputs, packageBase(this.inputs, folder), target, style, this.#host);
    const { aliases = [], lookups = [], tsconfig, ignoresPaths } = this.resolution;
    for (const alias of aliases) {
      const target = unalias(specifier, alias);
      const found = target === undefined ? undefined : from(target, alias.from);
      if (found?.choices.length) return found;
    }
    if (isPath(specifier) || isInstalled(importer) || isBuiltin(specifier)) return from(specifier);

    const { first, last, broken } = this.#mappingFor(importer)(specifier);
    const firstOf = (targets: readonly string[]): readonly Choice[] =>
      targets.map((target) => from(target).choices).find((found) => found.length > 0) ?? [];
    const mapped = firstOf(first);
    const isCode = mapped.some(({ code }) => code);
    const isExternal = lookups.some(
      (lookup) =>
        Array.isArray(lookup.only) && !lookup.only.includes('*') && applies(lookup, specifier),
    );
    if (isCode && tsconfig && !isExternal) return { choices: mapped, broken };
    const { choices, error } = from(specifier);
    if (isCode) {
      // A host that does not apply `paths` loads the installed package of that name. If we do not
      // read that package, we assume that it only shares the name, unless the host is known to
      // prefer it.
      const rivals = choices.filter(({ code }) => code && path.isAbsolute(code));
      const isPassedOver =
        rivals.length === 0 && choices.length > 0 && (ignoresPaths || isExternal);
      return { choices: isPassedOver ? choices : distinct([...mapped, ...rivals]), broken };
    }
    // `paths` may name nothing but declarations.
    const types = mapped[0]?.types;
    if (choices.length === 0) return { choices: types ? mapped : firstOf(last), error, broken };
    return { choices: types ? choices.map(({ code }) => ({ code, types })) : choices, broken };
  }

  #mappingFor(importer: string): (specifier: string) => Mapped {
    let mapping = this.#mappings.get(importer);
    if (!mapping) {
      mapping = mappingFor(this.inputs, importer, this.resolution.tsconfig);
      this.#mappings.set(importer, mapping);
    }
    return mapping;
  }
}
