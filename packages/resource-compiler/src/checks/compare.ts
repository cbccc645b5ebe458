// A call passes what the neutral text needs. So a translation that needs more is shown half filled.
import {
  type Catalog,
  localesFor,
  type Message,
  type Shape,
  type Table,
} from '../catalog/catalog.js';
import { isPaired } from '../catalog/contents.js';
import { type Problem, problem, quote } from '../problems.js';
import { rootOf } from '../syntaxes/syntax.js';
import { type Args, Reader } from './reader.js';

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

/** Where `user` is among them, `user.name` is not listed too. */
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

/** printf takes values in their order, so `%s has %d` cannot become `%d chez %s`. */
function isSwapped(own: Args, expected: Args): boolean {
  const turns = (from: string, to: string): boolean =>
    [...expected].some(([name, type]) => /^\d/.test(name) && type === from && own.get(name) === to);
  return turns('any', 'number') && turns('number', 'any');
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
    if (settings.syntax === 'printf' && isSwapped(own.args, neutral.args)) {
      const cause = `${quote(key)} has its placeholders in another order than the neutral text, but takes the values in the same one. Number them, as in %2$d and %1$s.`;
      found.push(
        problem(settings.strict ? 'error' : 'warning', 'placeholders', translation, cause, [key]),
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
