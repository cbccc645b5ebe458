// What the engine is given for one file.
import type { Source } from './declare/context.js';
import type { Inputs } from './files/inputs.js';
import type { Resolution } from './files/resolver/resolution.js';
import type { Options } from './options.js';

/** What matters about the tool that builds, whatever its name. */
export interface Host {
  readonly resolution?: Resolution | undefined;
  /** Whether a file without module syntax may get an `import`. By default, its package's `type` says. */
  readonly takesImports?: boolean | undefined;
  /** It may run such a file as a classic script, which can import nothing. This gives an expression for the runtime. */
  readonly inlineRuntime?: (() => string) | undefined;
  /** It turns `import` into `require`. */
  readonly makesCommonJs?: boolean | undefined;
  /** It writes each compiled file to an output folder. Other hosts run a file where it lies. */
  readonly writesFiles?: boolean | undefined;
  /** It counts which code has run. Neither our own code nor a marker is the user's to test. */
  readonly measuresCoverage?: boolean | undefined;
  /** It counts every function that runs, whatever a comment says. */
  readonly countsAllFunctions?: boolean | undefined;
  /** It turns a spread into `.apply`. */
  readonly lowersSpread?: boolean | undefined;
  /** It also runs React Compiler, whatever the project depends on. */
  readonly memoises?: boolean | undefined;
  /** The file has been through us and another compiler, and needs only the hints for that count. */
  readonly onlyHints?: boolean | undefined;
  /** It must change nothing on disk. */
  readonly onlyLooks?: boolean | undefined;
  /** For a host that builds everything in one go: the files of that build all see the disk as this does. */
  readonly disk?: Inputs | undefined;
  /** The webpack loader through which tables are to be imported. */
  readonly tablesLoader?: string | undefined;
}

/** What another compiler has made of a file. */
export interface Emitted {
  readonly code: string;
  readonly filename: string;
  /** Leads to the source. Without it, a comment in `code` may name one. */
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
  readonly host: Host;
  readonly options: Options;
}
