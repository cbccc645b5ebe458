// For `"load": "used"`: the texts that a file imports, in place of its package's whole tables.
import type { Action, Site } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import type { Resolved } from '../sites/resolve-calls.js';
import { type CallAt, callsByNode, takesResources, usedKeysOf } from '../sites/used-keys.js';

export interface Texts {
  readonly keys: readonly string[];
  /** In `.callerinfo/`, without their extension. */
  readonly modules: readonly string[];
}

/** What each site in such a package needs, where `undefined` is the whole tables. */
export type Needs = ReadonlyMap<Site, Texts | undefined>;

export function needsOf(
  calls: readonly Resolved[],
  actions: readonly Action[],
  compilation: Compilation,
): Needs {
  const needs = new Map<Site, Texts | undefined>();
  let callAt: CallAt | undefined;
  for (const fill of actions.filter(takesResources)) {
    const { root, file } = fill.site.origin;
    const compiled = compilation.tables.of(root);
    if (compiled?.settings.load !== 'used') continue;
    callAt ??= callsByNode(calls);
    const keys = usedKeysOf(fill, callAt, compilation);
    const modules = keys && compiled.modulesFor(file, keys);
    needs.set(fill.site, keys && modules && { keys: [...new Set(keys)], modules });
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
