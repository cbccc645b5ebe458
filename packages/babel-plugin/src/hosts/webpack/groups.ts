// From the chunk groups of webpack and Rspack to a graph of scripts.
import type { SplitBuild } from '../split/build.js';
import { Graph, type Script } from '../split/graph.js';
import type { Chunk, Group } from './compilation.js';

/**
 * A group is taken as a script of its own, which has no texts and imports its chunks. `starts` has the
 * entries of each runtime, and `routes` goes by the id of a chunk.
 */
export function graphOf(
  groups: readonly Group[],
  scripts: ReadonlyMap<Chunk, Script>,
  build: SplitBuild,
): { graph: Graph; starts: Map<Chunk, Script[]>; routes: Map<string, Script[]> } {
  const groupsOf = new Map([...scripts.keys()].map((chunk) => [chunk, [...chunk.groupsIterable]]));
  const countOf = (chunk: Chunk): number => groupsOf.get(chunk)?.length ?? 0;
  // Of the chunks that are always loaded together, the one that is needed most often has what they share.
  const ranked = [...scripts.keys()].sort((a, b) => countOf(b) - countOf(a));
  const ranks = new Map(ranked.map((chunk, rank) => [chunk, rank]));
  const rankOf = (chunk: Chunk): number => ranks.get(chunk) ?? 0;
  const scriptsOf = (chunks: readonly Chunk[]): Script[] =>
    chunks.flatMap((chunk) => scripts.get(chunk) ?? []);
  for (const [chunk, own] of groupsOf) {
    const beside = (own[0]?.chunks ?? []).filter(
      (other) => rankOf(other) < rankOf(chunk) && own.every(({ chunks }) => chunks.includes(other)),
    );
    scripts.get(chunk)?.imports.push(...scriptsOf(beside));
  }

  const heads = new Map(groups.map((group) => [group, build.scriptOf('')]));
  const children = new Set(groups.flatMap(({ childrenIterable }) => [...childrenIterable]));
  const [starts, routes] = [new Map<Chunk, Script[]>(), new Map<string, Script[]>()];
  for (const [group, head] of heads) {
    head.imports.push(...scriptsOf(group.chunks));
    head.dynamicImports.push(...[...group.childrenIterable].flatMap((one) => heads.get(one) ?? []));
    // A worker's group is not initial, and is nobody's child.
    if (group.isInitial() || !children.has(group)) {
      const runtime = group.getRuntimeChunk();
      starts.set(runtime, [...(starts.get(runtime) ?? []), head]);
      continue;
    }
    // The runtime asks for each chunk of a route. The one that is shared least stands for them all.
    const [own] = group.chunks
      .filter((chunk) => !chunk.hasRuntime())
      .sort((a, b) => rankOf(b) - rankOf(a));
    if (own) routes.set(`${own.id}`, [...(routes.get(`${own.id}`) ?? []), head]);
  }
  const inOrder = [...routes].sort(([a], [b]) => a.localeCompare(b, 'en'));
  return { graph: new Graph([...starts.values()].flat()), starts, routes: new Map(inOrder) };
}
