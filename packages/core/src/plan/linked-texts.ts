// For `"load": "used"`: the texts that a file imports, in place of its package's whole tables.
import type { KeyIndex } from '../files/resources.js';
import { type Reads, takesResources } from '../reads/index.js';
import type { Read } from '../reads/read.js';
import type { Action } from '../sites/actions.js';
import type { Site } from '../sites/site.js';
import type { Compilation } from '../sites/compilation.js';

export interface Texts {
  readonly keys: readonly string[];
  /** In `.callerinfo/`, without their extension. */
  readonly modules: readonly string[];
}

/** What each site in such a package needs, where `undefined` is the whole tables. */
export type Needs = ReadonlyMap<Site, Texts | undefined>;

/**
 * The keys that are enough for a read, or `undefined` if it takes the whole tables. A linked file
 * refuses any other key and set, where a pattern may meet a key that is added as the program runs.
 */
function keysFor(
  { kind, subject, names, view }: Read,
  file: string,
  index: KeyIndex,
): string[] | undefined {
  if (subject === 'files' || subject === 'assets') return [];
  const isClosed =
    kind === 'declared' || (kind === 'exact' && !names.some(({ mayChange }) => mayChange));
  if (!isClosed || subject !== 'keys' || view.set !== undefined) return undefined;
  return names.flatMap(({ text, isPattern }) => (isPattern ? index.matching(file, text) : text));
}

export function needsOf(actions: readonly Action[], reads: Reads, { tables }: Compilation): Needs {
  const needs = new Map<Site, Texts | undefined>();
  for (const { site, at } of actions.filter(takesResources)) {
    const { root, file } = site.origin;
    const [compiled, index] = [tables.of(root), tables.keysOf(root)];
    if (!index || compiled?.settings.load !== 'used') continue;
    const each = reads.get(at.node)?.map((read) => keysFor(read, file, index));
    const keys = each?.every((some) => some !== undefined) ? [...new Set(each.flat())] : undefined;
    const modules = keys && compiled.modulesFor(file, keys);
    needs.set(site, keys && modules && { keys, modules });
  }
  return needs;
}

/** For all sites of one source file together. One that needs the whole tables brings them for all. */
export function textsFor(needs: Needs, origin: Site['origin']): Texts | undefined {
  const all = [...needs].flatMap(([site, texts]) => (site.origin === origin ? [texts] : []));
  if (all.length === 0 || !all.every((texts) => texts !== undefined)) return undefined;
  return {
    keys: [...new Set(all.flatMap(({ keys }) => keys))],
    modules: [...new Set(all.flatMap(({ modules }) => modules))],
  };
}
