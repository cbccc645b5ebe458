// What the engine is given for one file.
import type { Source } from './declare/context.js';
import type { Inputs } from './files/inputs.js';
import type { Resolution } from './files/resolver/resolution.js';
import type { Options } from './options.js';
import type { Verdict } from './sieve/verdict.js';

/** How the imports that we add get loaded. */
export interface Loading {
  /** Whether a file without module syntax may get an `import`. By default, its package's `type` says. */
  readonly takesImports?: boolean | undefined;
  /** Such a file may run as a classic script, which can import nothing. This gives an expression for the runtime. */
  readonly inlineRuntime?: (() => string) | undefined;
  /** `import` is turned into `require`. */
  readonly makesCommonJs?: boolean | undefined;
  /** Each compiled file is written to an output folder. Otherwise it runs where it lies. */
  readonly writesFiles?: boolean | undefined;
  /** Files are compiled where the program runs, which may be without its resource files. */
  readonly mayBeDeployed?: boolean | undefined;
  /** The webpack loader through which tables are to be imported. */
  readonly tablesLoader?: string | undefined;
}

/** What has the output after us. */
export interface NextTools {
  /** It counts which code has run: but for what a comment leaves out, or every function. */
  readonly counts?: 'by comments' | 'all' | undefined;
  /** It makes `.apply` of a spread, which no minifier takes for the call. */
  readonly lowersSpread?: boolean | undefined;
  /** It runs React Compiler, whatever the project depends on. */
  readonly memoises?: boolean | undefined;
  /** It may be Vue or Svelte, which is to learn of lookups. */
  readonly isReactiveFramework?: boolean | undefined;
}

/** What matters about the tool that builds, whatever its name. */
export interface Host {
  readonly resolution?: Resolution | undefined;
  readonly loading?: Loading | undefined;
  readonly next?: NextTools | undefined;
  /**
   * For a host that builds all files anew each time: they all see the disk as this does. What the
   * sieve reads is then a dependency of the first file that needs it, and not of each.
   */
  readonly disk?: Inputs | undefined;
  /** It keeps an output until a dependency changes, so the sieve must not add other modules to those. */
  readonly keepsOutputs?: boolean | undefined;
}

/** What another compiler has made of a file. */
export interface Emitted {
  readonly code: string;
  readonly filename: string;
  /** AnnotatedImports to the source. Without it, a comment in `code` may name one. */
  readonly map?: object | undefined;
}

export interface Job {
  readonly code: string;
  /** As the host names it. */
  readonly filename: string;
  /** Gives the syntax tree of `code`, under the file's real path. It is called only if needed. */
  readonly parse: (file: string) => Source;
  /** The tree may say something other than our own parser finds in `code`. */
  readonly hasOwnTree?: boolean;
  readonly root: string;
  /** A map that leads from `code` to the source as written, or `false` to look for none. */
  readonly inputSourceMap?: object | boolean | null | undefined;
  /** The plan is to be for this, in place of `code`. */
  readonly emitted?: Emitted | undefined;
  /**
   * To `inspect` changes nothing on disk. To `uncount` is for a file that has been through us and
   * another compiler, and needs only the comments that keep its markers out of coverage.
   */
  readonly task?: 'inspect' | 'uncount' | undefined;
  /** What the sieve has said, if the host has asked it already. */
  readonly verdict?: Verdict | undefined;
  readonly host: Host;
  readonly options: Options;
}
