import type { Notes } from '../declare/notes.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { ReactSetup } from '../files/react-setup.js';
import type { Tables } from '../files/resources.js';
import type { Evaluator } from '../resolve/evaluator.js';
import type { MayLead } from '../sieve/terms.js';
import type { Tracer } from './origin.js';
import type { Tree } from './tree.js';

/** What each step knows of the file that is being compiled. */
export interface Compilation {
  readonly tree: Tree;
  readonly notes: Notes;
  readonly ev: Evaluator;
  /**
   * Whether a term may lead to an annotation, by the sieve's quick test. Other terms need not be
   * evaluated.
   */
  readonly mayLead: MayLead;
  readonly reporter: Reporter;
  readonly trace: Tracer;
  readonly tables: Tables;
  readonly react: () => ReactSetup;
  /** The name of the package that has a file. */
  readonly packageAt: (file: string) => string | undefined;
  /** The syntax tree of another script of the same package. */
  readonly treeInPackage: (file: string) => Tree | undefined;
  /** Whether a function that the file declares may read files, by the text of the modules behind it. */
  readonly mayReadFiles: (file: string) => boolean;
  readonly define: readonly string[];
  readonly track: readonly string[];
  /** Published code was checked when it was built, and may have been rewritten since. */
  readonly installed: boolean;
}
