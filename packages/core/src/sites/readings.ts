// For `check --unused`: every place at which a file reads its package's texts.
import type { Position } from '../diagnostics/reporter.js';
import type { Found } from './actions.js';
import type { Compilation } from './compilation.js';
import { lookupsIn } from './lookups.js';
import { startOf } from './position.js';
import { callsByNode, takesResources, usedKeysOf } from './used-keys.js';

export interface Reading extends Position {
  readonly root: string;
  /** Relative to `root`. */
  readonly file: string;
  /** Without one, it may read any. */
  readonly key?: string;
  readonly set?: string | undefined;
}

export function readingsIn(compilation: Compilation, found: Found): Reading[] {
  const { tree, trace } = compilation;
  const lookups = lookupsIn(compilation, found);
  const callAt = callsByNode(found.calls);
  // `resources().string('key')` starts where its `resources()` does.
  const chains = new Set(
    lookups.flatMap(({ call }) => (call.target?.kind === 'annotated' ? [] : call.note.start)),
  );
  const open = found.actions
    .filter(takesResources)
    .filter(
      (fill) => !chains.has(fill.at.node.start ?? -1) && !usedKeysOf(fill, callAt, compilation),
    );
  return [
    ...lookups.map(({ node, key, set }) => {
      const position = startOf(node, tree);
      const { root, file } = trace(position).origin;
      return { ...position, root, file, key, set };
    }),
    ...open.map(({ position, site: { origin } }) => ({
      ...position,
      root: origin.root,
      file: origin.file,
    })),
  ];
}
