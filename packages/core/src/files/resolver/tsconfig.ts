// Where `paths` and `baseUrl` send a specifier.
import type * as GetTsconfig from 'get-tsconfig';
import type * as Jsonc from 'jsonc-parser';
import fs from 'node:fs';
import path from 'node:path';
import { Inputs } from '../inputs.js';
import type { Resolution } from './resolution.js';
import { library } from './get-tsconfig.js';

interface Config {
  readonly file: string;
  readonly references: readonly string[];
  /** The folder that scripts are compiled into, if this config emits any. */
  readonly outDir?: string | undefined;
  /** With `removeComments`: the source folders whose layout `outDir` may mirror. */
  readonly strippedRoots?: readonly string[];
  includes(file: string): boolean;
  pathsFor(specifier: string): readonly string[];
  /** Why the config could not be read. */
  readonly error?: string;
}

export interface Mapped {
  /** The paths from the config that includes the importer. They are tried before packages. */
  readonly first: readonly string[];
  /**
   * The paths from the other configs in the nearest config's folder, which are tried last. Tests
   * that no config includes often use the same aliases.
   */
  readonly last: readonly string[];
  readonly broken: readonly { readonly file: string; readonly error: string }[];
}

const jsonc = (): typeof Jsonc => require('jsonc-parser') as typeof Jsonc;

/**
 * Records the files that `get-tsconfig` reads, by posing as its cache. The library asks its cache
 * before it touches the disk, under keys such as `existsSync:/a/b`. It does not promise that, so we
 * depend on one minor version.
 */
class Recorder extends Map<string, string> {
  constructor(private readonly inputs: Inputs) {
    super();
  }

  override get(key: string): string | undefined {
    const [, method, file] = /^(\w+Sync):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    if (!file || this.inputs.kind(path.resolve(file)) !== 'file' || method !== 'readFileSync') {
      return super.get(key);
    }
    const text = this.inputs.read(path.resolve(file));
    const errors: Jsonc.ParseError[] = [];
    jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors[0]) {
      const line = text.slice(0, errors[0].offset).split('\n').length;
      this.mistake ??= `${jsonc().printParseErrorCode(errors[0].error)} in line ${line} of ${path.basename(file)}.`;
    }
    return text;
  }

  /** The first syntax error. `get-tsconfig` reads on past it, and may misunderstand the rest. */
  mistake: string | undefined;
}

const readConfig = Inputs.cached((inputs, file: string, text: string): Config => {
  const { createFilesMatcher, createPathsMatcher, parseTsconfig } = library();
  const recorder = new Recorder(inputs);
  try {
    const config = text
      ? (Object(jsonc().parse(text)) as GetTsconfig.TsConfigJsonResolved)
      : parseTsconfig(file, recorder);
    if (path.basename(file) === 'jsconfig.json') (config.compilerOptions ??= {}).allowJs ??= true;
    const references = (config.references ?? [])
      .map((reference) => path.resolve(file, '..', reference.path))
      .map((found) => (found.endsWith('.json') ? found : path.join(found, 'tsconfig.json')));
    // Unless it is told whether case matters, `get-tsconfig` writes a file to find out.
    const matches = createFilesMatcher({ path: file, config }, process.platform === 'linux');
    const { outDir, rootDir, noEmit, emitDeclarationOnly, removeComments } =
      config.compilerOptions ?? {};
    // Without `rootDir`, TypeScript takes the folder that all sources have in common.
    const included = (config.include ?? []).map((pattern) => pattern.replace(/\*.*/, ''));
    const roots = rootDir === undefined ? [...included, 'src', '.'] : [rootDir];
    const writesScripts = outDir !== undefined && !noEmit && !emitDeclarationOnly;
    return {
      file,
      references,
      outDir: writesScripts ? path.resolve(file, '..', outDir) : undefined,
      strippedRoots: removeComments ? roots.map((root) => path.resolve(file, '..', root)) : [],
      includes: (source) => matches(source) !== undefined,
      pathsFor: createPathsMatcher({ path: file, config }) ?? (() => []),
      ...(recorder.mistake && { error: recorder.mistake }),
    };
  } catch (error) {
    const { message } = error as Error;
    return { file, references: [], includes: () => false, pathsFor: () => [], error: message };
  }
});

/** The nearest config, and then those that it refers to. */
const nearestConfigs: (inputs: Inputs, folder: string) => readonly Config[] = Inputs.cached(
  (inputs, folder: string) => {
    const own = ['tsconfig.json', 'jsconfig.json']
      .map((name) => path.join(folder, name))
      .find((file) => inputs.kind(file) === 'file');
    const parent = path.dirname(folder);
    if (!own) return parent === folder ? [] : nearestConfigs(inputs, parent);
    return withReferences(inputs, [own]);
  },
);

function withReferences(inputs: Inputs, start: readonly string[]): Config[] {
  const files = new Set(start);
  const configs: Config[] = [];
  for (const file of files) {
    if (inputs.kind(file) !== 'file') continue;
    const config = readConfig(inputs, file, '');
    configs.push(config);
    for (const reference of config.references) files.add(reference);
  }
  return configs;
}

/** The folders that a package's own configs, and those that they refer to, compile into. */
export function outputFoldersOf(root: string): string[] {
  const names = fs.readdirSync(root).filter((name) => /^tsconfig([.-].+)?\.json$/.test(name));
  const own = names.map((name) => path.join(root, name));
  return withReferences(new Inputs(), own).flatMap(({ file, error, outDir }) => {
    if (error) throw new Error(`Cannot read ${file}: ${error}`);
    return outDir ?? [];
  });
}

/** The source and the config of a script that TypeScript has built with `removeComments`. */
export function builtWithoutComments(
  inputs: Inputs,
  script: string,
): { readonly source: string; readonly config: string } | undefined {
  const nearest = nearestConfigs(inputs, path.dirname(script));
  const forBuild = nearest
    .slice(0, 1)
    .map(({ file }) => path.resolve(file, '../tsconfig.build.json'));
  for (const { file, outDir, strippedRoots = [] } of [
    ...nearest,
    ...withReferences(inputs, forBuild),
  ]) {
    if (!outDir || !script.startsWith(outDir + path.sep)) continue;
    const name = path.relative(outDir, script).replace(/js(x?)$/, 'ts$1');
    const source = strippedRoots
      .flatMap((root) => [path.join(root, name), path.join(root, `${name}x`)])
      .find((candidate) => inputs.kind(candidate) === 'file');
    if (source) return { source, config: file };
  }
  return undefined;
}

/**
 * The config that includes the file, as an editor finds it: among the nearest configs, or else
 * further up.
 */
function including(inputs: Inputs, file: string, configs: readonly Config[]): Config | undefined {
  const [nearest, ...referenced] = configs;
  if (!nearest) return undefined;
  // A file that a referenced project includes is compiled with that project's settings.
  const found = [...referenced, nearest].find((config) => config.includes(file));
  const folder = path.dirname(nearest.file);
  const parent = path.dirname(folder);
  return (
    found ??
    (parent === folder ? undefined : including(inputs, file, nearestConfigs(inputs, parent)))
  );
}

/** Gives the mapping for one file's imports. */
export function mappingFor(
  inputs: Inputs,
  importer: string,
  source: Resolution['tsconfig'],
): (specifier: string) => Mapped {
  const configs =
    typeof source === 'object'
      ? [readConfig(inputs, source.file, source.text ?? '')]
      : nearestConfigs(inputs, path.dirname(importer));
  const own = source ? configs[0] : including(inputs, importer, configs);
  const beside = (config: Config): boolean =>
    path.dirname(config.file) === path.dirname(configs[0]?.file ?? '');
  const around = configs.filter((config) => config !== own && beside(config));
  const broken = [own, ...around].flatMap((config) =>
    config?.error ? { file: config.file, error: config.error } : [],
  );
  return (specifier) => ({
    first: own?.pathsFor(specifier) ?? [],
    last: around.flatMap((config) => config.pathsFor(specifier)),
    broken,
  });
}
