// A locale that is made of the neutral texts, accented and longer. It shows which texts of a page are
// hard-coded, and which would not fit in another language.
import type { TextEntry } from '../formats/format.js';
import type { Settings } from '../input/settings.js';
import { fail } from '../problems.js';
import type { SyntaxName } from '../syntaxes/index.js';
import { Call, type Part } from '../syntaxes/syntax.js';
import type { Catalog, Message, Table } from './catalog.js';
import { Parser } from './messages.js';

const PLAIN = 'ACDEGHIJKLNORSTUWYZacdeghijklnorstuwyz';
const ACCENTED = 'ÁÇĎÉĜĤÍĴĶĻÑÓŘŠŤÚŴÝŽáçďéĝĥíĵķļñóřšťúŵýž';

/** A tag, an entity or an address, which has to stay whole. Or else a letter. */
const TOKEN = /<[^<>]*>|&#?\w+;|\bhttps?:\/\/\S+|(\p{L})/gu;

/** Each vowel is written twice, and so is every third letter of a script that is not Latin. */
function accented(text: string): string {
  let count = 0;
  return text.replace(TOKEN, (token, letter?: string) => {
    if (!letter) return token;
    const shown = ACCENTED[PLAIN.indexOf(letter)] ?? letter;
    const isLatin = /\p{Script=Latin}/u.test(letter);
    return (isLatin ? /[aeiou]/i.test(letter) : count++ % 3 === 0)
      ? shown + shown.toLowerCase()
      : shown;
  });
}

type Forms = readonly (readonly Part[])[];
/** The last item of each is a text. */
type Cases = readonly (readonly unknown[])[];

/** Texts change, also those between which a part chooses. Names, styles and links stay. */
function withAccents(parts: readonly Part[]): Part[] {
  return parts.map((part) => {
    if (typeof part === 'string') return accented(part);
    const [first, second, ...rest] = part.args;
    if (part.name === 'choices' || part.name === 'cldrChoices') {
      return new Call(part.name, [(first as Forms).map(withAccents), second]);
    }
    if (!/^(plural|select|choice)$/.test(part.name)) return part;
    const cases = (second as Cases).map((one) => [
      ...one.slice(0, -1),
      withAccents(one.at(-1) as Part[]),
    ]);
    return new Call(part.name, [first, cases, ...rest]);
  });
}

/** For a text as it is stored, which some syntaxes show where a call passes no values. */
const storedWithAccents = (text: string): string =>
  text.replace(/(\{[^{}]*\})|[^{]+|\{/g, (piece, item?: string) => item ?? accented(piece));

export class PseudoLocale {
  /** By the neutral message that each is made of. */
  readonly #twins = new Map<Message, Message>();
  readonly #parser: Parser;

  constructor(
    private readonly tag: string,
    private readonly settings: Settings,
  ) {
    // Whatever is wrong has been said of the neutral texts.
    this.#parser = new Parser(() => {}, settings, {
      parts: withAccents,
      stored: storedWithAccents,
    });
  }

  /** `neutral` is what these entries have been parsed into. */
  add(
    entries: readonly TextEntry[],
    syntax: SyntaxName,
    neutral: ReadonlyMap<string, Message>,
  ): void {
    for (const [key, twin] of this.#parser.parse(entries, syntax, this.settings.neutralLocale)) {
      this.#twins.set(neutral.get(key) as Message, twin);
    }
  }

  /** These tables and ours. */
  addedTo(tables: Catalog['tables']): Catalog['tables'] {
    const { tag, settings } = this;
    if (tables.has(tag) || tag === settings.neutralLocale) {
      const cause = `callerinfo.pseudoLocale is ${tag}, in which this package has real texts. Choose a tag such as "en-XA".`;
      fail('settings', { file: 'package.json' }, cause);
    }
    const twinsOf = (table: Table): Table =>
      new Map(Array.from(table, ([key, message]) => [key, this.#twins.get(message) ?? message]));
    const neutral = [...(tables.get(settings.neutralLocale) ?? [])];
    return new Map(tables).set(
      tag,
      new Map(neutral.map(([name, table]) => [name, twinsOf(table)])),
    );
  }
}
