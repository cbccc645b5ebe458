import type { Import, Module, Name, Place, Term } from '../declare/terms.js';

/** A file that the host may load. Without `code`, it is one that we do not read. */
export interface Candidate {
  readonly code?: Module | undefined;
  readonly types?: Module | undefined;
}

/** An import for which hosts load different files. */
export interface Fork {
  readonly specifier: string;
  /** As they are shown to the user. */
  readonly files: readonly string[];
}

/** What an import leads to. With nothing in it, the module is one that we do not read. */
export interface Imported {
  readonly candidates: readonly Candidate[];
  readonly fork?: Fork | undefined;
  /** What the `annotate` option says about it. */
  readonly annotated?: Module | undefined;
}

/** All that resolving knows of other modules. It reads no file itself. */
export interface World {
  load(request: Import): Imported;
  /** What the `annotate` option says about globals. */
  readonly globals: Module | undefined;
  /** What the host imports for a name that its module does not declare, if anything. */
  autoImport(name: Name): Term | undefined;
  /** Where the JavaScript behind a `.d.ts` file's classes may be exported: the package's entries, then its sibling. */
  counterparts(declarationFile: string): readonly Imported[];
  /** Whether the plugin will still compile the code there, so that a constructor or an override can forward. */
  willCompile(place: Place): 'yes' | 'perhaps' | 'no';
  /** Whether the code there is in a file of React's client components. */
  isClient(place: Place): boolean;
}
