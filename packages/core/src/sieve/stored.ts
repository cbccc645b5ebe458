// The sieve's graph as plain data, for a later process, which works out again whatever is outdated
// by then.
import type { Entry } from '../files/inputs.js';
import type { Stamps } from '../files/stamps.js';
import type { ModuleNode } from './graph.js';
import type { AnnotatedExports, Outline } from './outline.js';

export interface Stored {
  /** The cache entries. The `parts` of an entry are indexes into this list. */
  readonly entries: readonly (readonly [Stamps, parts: readonly number[]])[];
  /** The modules. The outline of the module at an index belongs to the entry at the same index. */
  readonly nodes: readonly (readonly [
    string,
    Outline,
    exportsByImports: readonly [string, AnnotatedExports][],
  ])[];
}

export function toStored(nodes: readonly ModuleNode[]): Stored {
  const places = new Map<Entry<unknown>, number>(
    nodes.map(({ outline }, place) => [outline, place]),
  );
  const placeOf = (entry: Entry<unknown>): number => {
    if (!places.has(entry)) places.set(entry, places.size);
    return places.get(entry) as number;
  };
  return {
    entries: Array.from(places.keys(), ({ stamps, parts }) => [
      [...stamps],
      [...parts].map(placeOf),
    ]),
    nodes: nodes.map(({ file, outline, exportsByImports }) => [
      file,
      outline.value,
      [...exportsByImports],
    ]),
  };
}

export function fromStored({ entries, nodes }: Stored): ModuleNode[] {
  const all = entries.map(([stamps], place) => ({
    value: nodes[place]?.[1],
    stamps: new Map(stamps),
    parts: new Set<Entry<unknown>>(),
    heldIn: 0,
  }));
  entries.forEach(([, parts], place) => {
    for (const part of parts) all[place]?.parts.add(all[part] as Entry<unknown>);
  });
  return nodes.map(([file, , exportsByImports], place) => ({
    file,
    outline: all[place] as Entry<Outline>,
    exportsByImports: new Map(exportsByImports),
  }));
}
