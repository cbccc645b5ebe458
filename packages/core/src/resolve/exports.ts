// A module's exports, through any number of `export *`.
import { type Import, type Module, NOTHING, plainName, UNKNOWN } from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { memberOf } from './members.js';
import { either, singles, type Value } from './values.js';
import type { World } from './world.js';

interface StarIndex {
  readonly byName: ReadonlyMap<string, readonly Import[]>;
  /**
   * The `export *` statements whose names cannot be listed without evaluating them, or not at all.
   */
  readonly unlisted: readonly Import[];
}

/**
 * For each barrel (a module with `export *`), which of those statements gave which name in the last
 * search. It is only a hint: that statement is evaluated again, and a miss starts a new search. So
 * a file that imports from a large barrel depends on only one branch of it.
 */
const indexes = new WeakMap<Module, StarIndex>();

export function exportOf(ev: Evaluator, module: Module, asked: string): Value {
  const name = module.syntax === 'javascript' ? plainName(asked) : asked;
  const { members, values } = module.exports;
  const own = members?.get(name);
  if (values.length === 0 && own) return ev.value(own);

  let state = ev.barrels.get(module);
  if (!state) ev.barrels.set(module, (state = { asked: new Set(), searched: false }));
  // Barrels may export each other.
  if (state.asked.has(name)) return NOTHING;
  state.asked.add(name);
  const found = ev.guard<Value>(state, UNKNOWN, () => {
    const whole = memberOf(ev, either(values.map((value) => ev.value(value))), name);
    if (own) return ev.assigned(own, whole, undefined);
    const viaStars = module.stars.length > 0 && plainName(name) !== 'default';
    return whole.kind === 'nothing' && viaStars ? starExport(ev, module, name, state) : whole;
  });
  state.asked.delete(name);
  return found;
}

function starExport(
  ev: Evaluator,
  module: Module,
  name: string,
  state: { searched: boolean },
): Value {
  const ask = (stars: readonly Import[] = []): Value[] =>
    stars.map((star) => memberOf(ev, ev.value(star), name));
  const isKnown = (value: Value): boolean => singles(value).length > 0;

  let index = indexes.get(module);
  const hinted = either(ask(index?.byName.get(plainName(name))));
  if (hinted.kind !== 'nothing') return hinted;
  if (!index || !state.searched) {
    state.searched = true;
    indexes.set(module, (index = buildIndex(ev.world, module)));
  }
  const listed = either(ask(index.byName.get(plainName(name))));
  if (listed.kind !== 'nothing') return listed;
  // No name can come from two `export *`, so one that has the name rules out those that we cannot
  // read.
  const others = ask(index.unlisted);
  return either(others.some(isKnown) ? others.filter(isKnown) : others);
}

function buildIndex(world: World, barrel: Module): StarIndex {
  const byName = new Map<string, Import[]>();
  const unlisted = new Set<Import>();
  for (const star of barrel.stars) {
    const names = new Set<string>();
    const seen = new Set([barrel]);
    const queue = [star];
    for (const request of queue) {
      const { candidates, annotated } = world.load(request);
      if (candidates.length === 0 || candidates.some(({ code }) => !code)) unlisted.add(star);
      for (const module of [...candidates.flatMap(({ code, types }) => [code, types]), annotated]) {
        if (!module || seen.has(module)) continue;
        seen.add(module);
        for (const name of module.exports.members?.keys() ?? []) names.add(plainName(name));
        if (module.exports.values.length > 0) unlisted.add(star);
        queue.push(...module.stars);
      }
    }
    for (const name of names) byName.set(name, [...(byName.get(name) ?? []), star]);
  }
  return { byName, unlisted: [...unlisted] };
}
