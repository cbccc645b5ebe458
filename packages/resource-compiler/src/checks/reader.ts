// Follows a text into those that it shows, as the runtime will.
import { visibleTables, withDots } from '@callerinfo/runtime/internal';
import type { Catalog, Shape } from '../catalog/catalog.js';
import { MAX_DEPTH } from '../limits.js';
import { type ArgumentType, rootOf } from '../syntaxes/syntax.js';

export type Args = ReadonlyMap<string, ArgumentType>;

/** What a text, and those that it shows, take from the call. */
interface Taken {
  readonly args: Args;
  readonly tags: readonly string[];
}

/** What a call gets in some locales if it reads the table `name`, which may be a named set or one file's own. */
export class Reader {
  readonly #taken = new Map<string, Taken | undefined>();

  constructor(
    private readonly catalog: Catalog,
    private readonly locales: readonly string[],
    private readonly name: string,
  ) {}

  find(key: string): Shape | undefined {
    const [, set, rest] = /^([^:]+):(.+)$/s.exec(key) ?? [];
    const own = this.#findIn(this.name.replace(/.*\//, ''), key) ?? this.#findIn(undefined, key);
    if (!own && this.catalog.settings.syntax === 'vue-i18n' && withDots(key) !== key) {
      return this.find(withDots(key));
    }
    return own ?? (rest === undefined ? undefined : this.#findIn(set, rest));
  }

  #findIn(set: string | undefined, key: string): Shape | undefined {
    const { tables, layout } = this.catalog;
    return visibleTables(layout, `${layout.sourceRoot}${this.name}.js`, set)
      .flatMap((table) => this.locales.map((tag) => tables.get(tag)?.get(table)?.get(key)))
      .find(Boolean)?.shape;
  }

  /** Whether the text of `key` comes to show itself. Options may end that, as may a computed key. */
  loops(key: string): boolean {
    const shown = new Set([key]);
    for (const one of shown) {
      const { nests = [], options = [] } = this.find(one) ?? {};
      if (options.length > 0 || shown.size > MAX_DEPTH) continue;
      if (nests.includes(key)) return true;
      for (const other of nests) if (other !== null) shown.add(other);
    }
    return false;
  }

  /** `undefined` if that cannot be told. */
  takenBy(shape: Shape | undefined, depth = 0): Taken | undefined {
    if (!shape?.args) return undefined;
    if (shape.nests.length + shape.paths.length === 0) return shape as Taken;
    const args = new Map([...shape.args, ...shape.paths.map((path) => [path, 'any'] as const)]);
    const tags = new Set(shape.tags);
    for (const key of shape.nests) {
      if (key === null || depth > MAX_DEPTH) return undefined;
      if (!this.#taken.has(key)) {
        // The first entry ends a cycle.
        this.#taken.set(key, undefined).set(key, this.takenBy(this.find(key), depth + 1));
      }
      const inner = this.#taken.get(key);
      if (!inner) return undefined;
      for (const tag of inner.tags) tags.add(tag);
      for (const [name, type] of inner.args) {
        if (!args.has(name) && !shape.options.includes(rootOf(name))) args.set(name, type);
      }
    }
    return { args, tags: [...tags] };
  }
}
