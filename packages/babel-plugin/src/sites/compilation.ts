import type { Notes } from '../declare/notes.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Evaluator } from '../resolve/evaluator.js';
import type { Tracer } from './origin.js';
import type { Tree } from './tree.js';

/** What each step knows of the file that is being compiled. */
export interface Compilation {
  readonly tree: Tree;
  readonly notes: Notes;
  readonly ev: Evaluator;
  readonly reporter: Reporter;
  readonly trace: Tracer;
  /** Whether the package in that folder has resource files. */
  readonly hasResources: (root: string) => boolean;
  readonly define: readonly string[];
  readonly track: readonly string[];
  /** Published code was checked when it was built, and may have been rewritten since. */
  readonly installed: boolean;
}
