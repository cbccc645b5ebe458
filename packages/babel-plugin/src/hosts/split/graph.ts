// Which scripts of a bundle have run by the time that another one does.
import type { SplitPackage, Text } from '@callerinfo/resource-compiler/internal';

/** A chunk. A **route** is one that is loaded by `import()`, with all that it imports. */
export interface Script {
  /** Those that its own code reads. */
  readonly texts: ReadonlySet<Text>;
  /** The packages of which it reads every text. */
  readonly wholes: ReadonlySet<SplitPackage>;
  readonly imports: Script[];
  readonly dynamicImports: Script[];
}

const common = <Item>(one: ReadonlySet<Item>, other: ReadonlySet<Item>): Set<Item> =>
  new Set([...one].filter((item) => other.has(item)));

export class Graph {
  /** For each entry and each route, the scripts that have run before it, on whatever way it is reached. */
  readonly ahead = new Map<Script, ReadonlySet<Script>>();
  readonly #closures = new Map<Script, ReadonlySet<Script>>();

  constructor(entries: readonly Script[]) {
    const pending = new Set(entries);
    for (const entry of entries) this.ahead.set(entry, new Set());
    for (const route of pending) {
      pending.delete(route);
      const ahead = this.ahead.get(route) as ReadonlySet<Script>;
      for (const script of this.closureOf(route)) {
        if (ahead.has(script) || script.dynamicImports.length === 0) continue;
        // The rest of the route may not have run, since a module can await an import at its top.
        const ran = new Set([...ahead, ...this.importedBefore(script), script]);
        for (const next of script.dynamicImports) {
          const known = this.ahead.get(next);
          const sure = known ? common(known, ran) : ran;
          if (sure.size === known?.size) continue;
          this.ahead.set(next, sure);
          pending.add(next);
        }
      }
    }
  }

  /** The script and all that it imports. */
  closureOf(script: Script): ReadonlySet<Script> {
    const known = this.#closures.get(script);
    if (known) return known;
    const all = new Set([script]);
    for (const { imports } of all) for (const other of imports) all.add(other);
    this.#closures.set(script, all);
    return all;
  }

  /** The script and all that it may load. */
  reachOf(script: Script): ReadonlySet<Script> {
    const all = new Set([script]);
    for (const one of all) {
      for (const next of [...one.imports, ...one.dynamicImports]) all.add(next);
    }
    return all;
  }

  /** Its imports, but for those in a cycle with it, which may run in either order. */
  importedBefore(script: Script): Script[] {
    return [...this.closureOf(script)].filter((other) => !this.closureOf(other).has(script));
  }

  /** All scripts that are sure to have run before this one. */
  before(script: Script): Script[] {
    let sure: ReadonlySet<Script> | undefined;
    for (const [route, ahead] of this.ahead) {
      if (this.closureOf(route).has(script)) sure = sure ? common(sure, ahead) : ahead;
    }
    return [...(sure ?? []), ...this.importedBefore(script)];
  }
}
