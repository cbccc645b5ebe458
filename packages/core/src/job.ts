// What the engine is given for one file.
import type { Source } from './declare/context.js';
import type { Inputs } from './files/inputs.js';
import type { Resolution } from './files/resolver/resolution.js';
import type { Options } from './options.js';
import type { Verdict } from './sieve/verdict.js';

/** What gives a running module its URL or its path. A host that gives `defined` must define `LOCATION_NAME`. */
export type Location =
  'import.meta.url' | 'import.meta.filename' | '__filename' | 'defined' | 'none';

export const LOCATION_NAME = '__callerinfoLocation';

/** How the imports that we add get loaded. */
export interface Loading {
  /** Whether a file without module syntax may get an `import`. By default, its package's `type` says. */
  readonly takesImports?: boolean | undefined;
  /**
   * A file without module syntax may run as a classic script, which cannot import. This returns an
   * expression that holds the runtime.
   */
  readonly inlineRuntime?: (() => string) | undefined;
  /** `import` is turned into `require`. */
  readonly makesCommonJs?: boolean | undefined;
  /** Each compiled file is written to an output folder. Otherwise it runs where it lies. */
  readonly writesFiles?: boolean | undefined;
  /** Files are compiled where the program runs, which may be without its resource files. */
  readonly mayBeDeployed?: boolean | undefined;
  /** The output goes into a bundle for browsers. */
  readonly isForBrowser?: boolean | undefined;
  /**
   * For an ES module and for any other, where `import.meta.url` or `__filename` would be wrong.
   * Bundlers drop these, or put the absolute path of the source in their place.
   */
  readonly location?: { readonly esm?: Location; readonly cjs?: Location } | undefined;
  /** The webpack loader through which tables are to be imported. */
  readonly tablesLoader?: string | undefined;
}

/** What is known of the tools that process the output after us. */
export interface NextTools {
  /** A coverage tool follows. It either honours ignore comments, or counts every function. */
  readonly counts?: 'by comments' | 'all' | undefined;
  /**
   * A later tool turns a spread into `.apply`, which minifiers do not recognise as the original
   * call.
   */
  readonly lowersSpread?: boolean | undefined;
  /** React Compiler follows, whether or not the project lists it as a dependency. */
  readonly memoises?: boolean | undefined;
  /** The compiler of Vue or Svelte may follow, so lookups have to be made reactive. */
  readonly isReactiveFramework?: boolean | undefined;
}

/** What matters about the tool that builds, whatever its name. */
export interface Host {
  readonly resolution?: Resolution | undefined;
  readonly loading?: Loading | undefined;
  readonly next?: NextTools | undefined;
  /**
   * For a host that builds all files anew each time: the view of the disk that those files share.
   * What the sieve reads is then a dependency of the first file that needs it, and not of each.
   */
  readonly disk?: Inputs | undefined;
  /**
   * The host caches an output until a dependency changes, so the sieve must not add other modules
   * as dependencies.
   */
  readonly keepsOutputs?: boolean | undefined;
}

/** What another compiler has made of a file. */
export interface Emitted {
  readonly code: string;
  readonly filename: string;
  /** The source map from `code` to the source. Without it, a comment in `code` may name a map. */
  readonly map?: object | undefined;
}

export interface Job {
  readonly code: string;
  /** The file's path as the host gave it, which need not be the real path. */
  readonly filename: string;
  /** Gives the syntax tree of `code`, under the file's real path. It is called only if needed. */
  readonly parse: (file: string) => Source;
  /** The tree from `parse` may differ from what our own parser would make of `code`. */
  readonly hasOwnTree?: boolean;
  readonly root: string;
  /** A map that leads from `code` to the source as written, or `false` to look for none. */
  readonly inputSourceMap?: object | boolean | null | undefined;
  /** If given, `code` is analysed, but the plan edits this output of another compiler. */
  readonly emitted?: Emitted | undefined;
  /**
   * The task `inspect` changes nothing on disk. Nor does `read`, which stops once it has the reads.
   * The task `uncount` is for a file that has been through us and another compiler. It only adds the
   * comments that keep the file's markers out of coverage.
   */
  readonly task?: 'inspect' | 'read' | 'uncount' | undefined;
  /** What the sieve has said, if the host has asked it already. */
  readonly verdict?: Verdict | undefined;
  readonly host: Host;
  readonly options: Options;
}
