// A call passes what the neutral text needs. So a translation that needs more is shown half filled.
import { visibleTables } from '@callerinfo/runtime/internal';
import {
  type Catalog,
  localesFor,
  type Message,
  type Shape,
  type Table,
} from '../catalog/catalog.js';
import { isPaired, rootOf } from '../catalog/contents.js';
import { MAX_DEPTH } from '../limits.js';
import { type Problem, problem, quote } from '../problems.js';
import type { ArgumentType } from '../syntaxes/syntax.js';

type Args = ReadonlyMap<string, ArgumentType>;

/** What a text, and those that it shows, take from the call. */
interface Taken {
  readonly args: Args;
  readonly tags: readonly string[];
}

/** What a call gets in some locales if it reads the table `name`, which may be a named set or one file's own. */
class Reader {
  readonly #taken = new Map<string, Taken | undefined>();

  constructor(
    private readonly catalog: Catalog,
    private readonly locales: readonly string[],
    private readonly name: string,
  ) {}

  find(key: string): Shape | undefined {
    const [, set, rest] = /^([^:]+):(.+)$/s.exec(key) ?? [];
    const own = this.#findIn(this.name.replace(/.*\//, ''), key) ?? this.#findIn(undefined, key);
    return own ?? (rest === undefined ? undefined : this.#findIn(set, rest));
  }

  #findIn(set: string | undefined, key: string): Shape | undefined {
    const { tables, layout } = this.catalog;
    return visibleTables(layout, `${layout.sourceRoot}${this.name}.js`, set)
      .flatMap((table) => this.locales.map((tag) => tables.get(tag)?.get(table)?.get(key)))
      .find(Boolean)?.shape;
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

interface Difference {
  /** What only the translation has, and what only the neutral text has, as each is shown. */
  readonly extra: readonly string[];
  readonly unused: readonly string[];
}

function sentence(key: string, verb: string, { extra, unused }: Difference): string {
  const parts = [
    extra.length > 0 && `${verb} ${extra.join(', ')}, which the neutral text lacks`,
    unused.length > 0 && `leaves out ${unused.join(', ')}, which the neutral text has`,
  ].filter(Boolean);
  return parts.length > 0 ? `${quote(key)} ${parts.join(', and ')}.` : '';
}

/** A path is left out where the whole value is named. */
function onlyIn(these: Args, others: Args): string[] {
  return [...these.keys()].filter(
    (name) =>
      !others.has(name) &&
      (name === rootOf(name) || others.has(rootOf(name)) || !these.has(rootOf(name))),
  );
}

function placeholders(own: Args, expected: Args, options: readonly string[] = []): Difference {
  // A call that passes `count` has also passed a lone `%d`.
  const isPassed = (name: string): boolean =>
    (own.get(name) === 'count' && expected.has('count')) || options.includes(rootOf(name));
  const shown = (name: string): string => `{${name}}`;
  return {
    extra: onlyIn(own, expected)
      .filter((name) => !isPassed(name))
      .map(shown),
    unused: onlyIn(expected, own).map(shown),
  };
}

function tags(own: readonly string[], expected: readonly string[]): Difference {
  // In a text without tags, `<Enter>` is a word like any other.
  const isTag = (tag: string): boolean => isPaired(tag) || expected.some(isPaired);
  const shown = (tag: string): string => (isPaired(tag) ? `<${tag}>` : `an unpaired ${tag}`);
  return {
    extra: own.filter((tag) => !expected.includes(tag) && isTag(tag)).map(shown),
    unused: expected.filter((tag) => isPaired(tag) && !own.includes(tag)).map(shown),
  };
}

/** Compares each text of one table of a translation with the neutral text for the same call. */
export function compareWithNeutral(
  catalog: Catalog,
  locale: string,
  name: string,
  table: Table,
): Problem[] {
  const { settings } = catalog;
  const siblings = catalog.tables.get(settings.neutralLocale)?.get(name);
  const reader = new Reader(catalog, localesFor(locale, settings), name);
  const neutralReader = new Reader(catalog, [settings.neutralLocale], name);
  // A language may have a context, as in `left_female`, that the neutral one does without.
  const standIn = (key: string): Shape | undefined =>
    neutralReader.find(key) ??
    (settings.syntax === 'i18next' ? neutralReader.find(key.replace(/_[^_.]*$/, '')) : undefined);

  function compare(key: string, translation: Message): Problem[] {
    const own = translation.shape;
    if (own.isForm || !own.args) return [];
    const neutral = siblings?.get(key)?.shape ?? standIn(key);
    const [used, expected] = [reader.takenBy(own), neutralReader.takenBy(neutral)];
    if (!neutral?.args || !used || !expected) return [];
    const found: Problem[] = [];
    // Otherwise the calling file has a say in which texts are shown.
    const isDirect = siblings?.has(key) && own.nests.length + neutral.nests.length === 0;
    const told = (all: Difference): Difference => (isDirect ? all : { ...all, unused: [] });
    const values = placeholders(used.args, expected.args, neutral.options);
    const ofValues = sentence(key, 'uses', told(values));
    if (ofValues) {
      const isError = settings.strict
        ? values.extra.length > 0
        : isDirect && placeholders(own.args, neutral.args).extra.length > 0;
      found.push(
        problem(isError ? 'error' : 'warning', 'placeholders', translation, ofValues, [key]),
      );
    }
    const marks = tags(used.tags, expected.tags);
    const ofTags = sentence(key, 'has', told(marks));
    if (ofTags && !neutral.isForm) {
      const code = marks.extra.length > 0 ? 'unknown-tag' : 'tags';
      found.push(problem('warning', code, translation, ofTags, [key]));
    }
    return found;
  }

  return [...table].flatMap(([key, translation]) => compare(key, translation));
}
