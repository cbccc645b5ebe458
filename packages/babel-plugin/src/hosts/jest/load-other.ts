// Loads another transformer as Jest would. Jest waits for a transformer only while it is created,
// and tells it the project's root only later. So the other transformer is first looked for from the
// working folder.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messages } from '../messages.js';
import type { Transformer } from './types.js';

export type Loaded = Partial<Transformer>;

interface Exported extends Loaded {
  default?: Exported;
  createTransformer?(config: object): Loaded | Promise<Loaded>;
}

interface Loader {
  /** The transformer that the working folder has under that name, if it can be loaded. */
  readonly early: Loaded | undefined | Promise<Loaded | undefined>;
  /** The transformer of the project. Call it only once `early` has settled. */
  loadFor(rootDir: string): Loaded;
}

function find(name: string, rootDir: string): string {
  try {
    const fromProject = createRequire(path.join(rootDir, 'package.json'));
    return fromProject.resolve(name.replace('<rootDir>', () => rootDir));
  } catch (cause) {
    throw new Error(messages.noJestCompiler(name, rootDir), { cause });
  }
}

function create(file: string, config: object): Loaded | Promise<Loaded> {
  const from = (exported: Exported): Loaded | Promise<Loaded> => {
    const module = exported.default ?? exported;
    return module.createTransformer?.(config) ?? module;
  };
  try {
    return from(createRequire(file)(file) as Exported);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(code)) throw error;
    return (import(pathToFileURL(file).href) as Promise<Exported>).then(from);
  }
}

const isPending = (made: Loaded | Promise<Loaded>): made is Promise<Loaded> => 'then' in made;

export function loaderOf(name: string, config: object): Loader {
  /** By file. A failure is thrown only if the project turns out to use that file. */
  const outcomes = new Map<string, { loaded?: Loaded; error?: unknown }>();
  const start = (file: string): Loader['early'] => {
    const succeed = (loaded: Loaded): Loaded => (outcomes.set(file, { loaded }), loaded);
    const fail = (error: unknown): undefined => void outcomes.set(file, { error });
    try {
      const made = create(file, config);
      if (!isPending(made)) return succeed(made);
      fail(new Error(messages.lateJestCompiler(name)));
      return Promise.resolve(made).then(succeed, fail);
    } catch (error) {
      return fail(error);
    }
  };
  let early: Loader['early'];
  try {
    early = start(find(name, process.cwd()));
  } catch {
    // It may still be found from the project's root.
  }
  let file: string | undefined;
  return {
    early,
    loadFor(rootDir) {
      file ??= find(name, rootDir);
      if (!outcomes.has(file)) void start(file);
      const { loaded, error } = outcomes.get(file) ?? {};
      if (!loaded) throw error;
      return loaded;
    },
  };
}
