// The paths of the files that calls read. A wrong one is reported as a wrong key is.
import { compilerInternals } from '../files/compiler-entries.js';
import type { Tables } from '../files/resources.js';
import type { Reads } from '../reads/index.js';
import type { Name, Read } from '../reads/read.js';
import { requestFor } from '../reads/requests.js';
import type { Compilation } from '../sites/compilation.js';
import { positionOfRead, reportMissing } from './missing.js';

/** A sentence, if the package has no file of that name. */
export function missingFile(
  read: Read,
  name: Name,
  { root, file }: { readonly root: string; readonly file: string },
  tables: Tables,
): string | undefined {
  const listing = tables.filesOf(root);
  const { access } = read;
  return (
    listing &&
    access &&
    compilerInternals().explainMissingFile(listing, requestFor(access, name, file))
  );
}

export function checkPaths(compilation: Compilation, { reads }: { readonly reads: Reads }): void {
  const { trace, tables } = compilation;
  const all = [...reads.values()].flat().filter(({ access }) => access && access !== 'unseen');
  // `has` is how programs ask whether there is a file.
  const optional = new Set(
    all.flatMap(({ access, names }) => (access === 'has' ? names.map(({ text }) => text) : [])),
  );
  const checked = new Set<string>();
  for (const read of all.filter(({ view }) => !view.hasFallback)) {
    for (const name of read.names) {
      const position = positionOfRead(read, name, compilation);
      const identity = [position?.line, position?.column, name.text].join();
      if (!position || optional.has(name.text) || checked.has(identity)) continue;
      checked.add(identity);
      const { origin } = trace(position);
      const problem = missingFile(read, name, origin, tables);
      if (!problem) continue;
      // An empty folder is no mistake, and git keeps none.
      const mayBeRight = read.access === 'list';
      reportMissing({ read, name, root: origin.root, position, problem, mayBeRight }, compilation);
    }
  }
}
