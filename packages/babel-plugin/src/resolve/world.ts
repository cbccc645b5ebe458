import type { ClassTerm, Import, Module } from '../declare/terms.js';

/** What an import leads to. With nothing in it, the module is one that we do not read. */
export interface Imported {
  /** More than one when a package gives browsers another file than Node. */
  readonly code: readonly Module[];
  readonly types?: Module | undefined;
  /** What the `annotate` option says about it. */
  readonly annotated?: Module | undefined;
}

/** All that resolving knows of other modules. It reads no file itself. */
export interface World {
  load(request: Import): Imported;
  /** What the `annotate` option says about globals. */
  readonly globals: Module | undefined;
  /** Where the JavaScript behind a `.d.ts` file's classes may be exported. */
  counterparts(declarationFile: string): readonly Imported[];
  /** Whether the plugin will still compile this class, so that its constructor can forward. */
  willCompile(declaration: ClassTerm): 'yes' | 'perhaps' | 'no';
}
