import type { TextEntry } from '../formats/format.js';
import type { Settings } from '../input/settings.js';
import { MAX_PLACEHOLDERS, TOO_DEEP } from '../limits.js';
import { andMore, fail, type Place, quote, type Warn } from '../problems.js';
import { type SyntaxName, syntaxes } from '../syntaxes/index.js';
import {
  type ArgumentType,
  Code,
  compact,
  type Notes,
  type Part,
  type Syntax,
  TooDeep,
  type Use,
} from '../syntaxes/syntax.js';
import { ModuleWriter } from '../syntaxes/source-text.js';
import { branch, type Message, type Shape } from './catalog.js';
import {
  casesIn,
  gapsIn,
  gapsInSuffixes,
  lackingSuffixes,
  optionsIn,
  pathsIn,
  tagsIn,
} from './contents.js';
import { guessSyntax } from './other-syntax.js';

/** Parts that give no text, so that the next table is asked. */
export const GIVES_WAY = '[() => {}]';

/** Notes uses in `args`, where a definite type wins over `any`. */
export function recordIn(args: Map<string, ArgumentType>): Use {
  return (name, type) => {
    if ((args.get(name) ?? 'any') === 'any') args.set(name, type);
  };
}

/** Parses the texts of a package's files. */
export class Parser {
  readonly #shapes = new Map<string, Shape>();

  /** The files that have been told of another syntax. */
  readonly advised = new Set<string>();

  constructor(
    private readonly warn: Warn,
    private readonly settings: Settings,
    /** Changes each text, as parts and as it is stored. */
    private readonly reword?: {
      parts(parts: readonly Part[]): Part[];
      stored(text: string): string;
    },
  ) {}

  /** Those that do not parse stay as written. Each kind of problem gets one warning for the file. */
  parse(
    entries: readonly TextEntry[],
    syntaxName: SyntaxName,
    locale: string,
  ): Map<string, Message> {
    const syntax = syntaxes[syntaxName];
    const messages = new Map<string, Message>();
    const problems = new Map<string, { first: TextEntry; sentence: string; keys: Set<string> }>();
    for (const entry of entries) {
      const note = (code: string, sentence: string): void => {
        const found = problems.get(code) ?? { first: entry, sentence, keys: new Set() };
        problems.set(code, found);
        found.keys.add(entry.key);
      };
      messages.set(
        entry.key,
        this.#parseOne(entry, syntaxName, locale, entry.role === 'side' ? () => {} : note),
      );
    }
    const guess = this.advised.has(entries[0]?.file ?? '')
      ? undefined
      : guessSyntax(entries, syntaxName);
    const [odd] = guess?.entries ?? [];
    if (guess && odd) {
      this.advised.add(odd.file);
      const keys = guess.entries.map(({ key }) => key);
      if (!problems.has('message-syntax')) {
        this.warn('other-syntax', odd, `${quote(odd.key)} ${guess.sentence}`, keys);
      }
    }
    for (const [code, { first, sentence, keys }] of problems) {
      const fix =
        guess && odd
          ? `${quote(odd.key)} ${guess.sentence}`
          : 'If the texts use another syntax, set callerinfo.syntax in package.json.';
      const more =
        code === 'message-syntax'
          ? `${andMore(keys.size, 'Nor do')} ${fix}`
          : andMore(keys.size, 'The like holds for');
      this.warn(code, first, `${quote(first.key)} ${sentence}${more}`, [...keys]);
    }
    if (syntax.plurals) this.#joinPlurals(messages, syntax.plurals, locale);
    return messages;
  }

  #parseOne(
    entry: TextEntry,
    syntaxName: SyntaxName,
    locale: string,
    note: (code: string, sentence: string) => void,
  ): Message {
    const { key, text, compose, role } = entry;
    const syntax = syntaxes[syntaxName];
    const args = new Map<string, ArgumentType>();
    const use = recordIn(args);
    const nests: (string | null)[] = [];
    const language = { locale, pluralRules: this.settings.pluralRules };
    let isSure = true;
    let isBroken: true | undefined;
    const notes: Notes = {
      advise: (sentence) => note('message-format', sentence),
      doubt(sentence) {
        isSure = false;
        note('message-quote', sentence);
      },
      nests: (other) => nests.push(other),
    };
    const parse = (piece: string): Part[] => {
      const isLong = piece.length > MAX_PLACEHOLDERS && syntaxName !== 'none';
      if (
        isLong &&
        piece.split(syntaxName === 'printf' ? '%' : /[{$]/, MAX_PLACEHOLDERS + 2).length >
          MAX_PLACEHOLDERS + 1
      ) {
        throw new SyntaxError(`it has more than ${MAX_PLACEHOLDERS} placeholders`);
      }
      const parsed = syntax.parse(piece, use, notes, language);
      return this.reword?.parts(parsed) ?? parsed;
    };
    let parts: Part[] = [text];
    try {
      parts = compact(compose ? compose(parse, use) : parse(text));
    } catch (error) {
      if (error instanceof TooDeep) {
        fail('too-deep', entry, `The message ${quote(key)} ${TOO_DEEP}.`);
      }
      if (!(error instanceof SyntaxError)) throw error;
      isSure = false;
      isBroken = true;
      nests.length = 0;
      note('message-syntax', `does not parse as ${syntaxName} (${error.message}).`);
    }
    const facts = {
      args: isSure ? args : undefined,
      nests,
      options: nests.length > 0 ? optionsIn(parts) : [],
      paths: args.size > 0 && (compose || /\S\.\S/.test(text)) ? pathsIn(parts) : [],
      onlyWithValues: !!syntax.onlyWithValues,
      isForm: role === 'side',
      isBroken,
      tags: compose || text.includes('<') ? tagsIn(parts) : [],
      gaps: compose || /plural|ordinal|\|/.test(text) ? gapsIn(parts, language) : [],
      cases: text.includes('select') ? casesIn(parts) : undefined,
    };
    const message = this.#message(entry, this.reword?.stored(text) ?? text, parts, facts);
    const { pieces, plural } = entry;
    return pieces ? { ...message, pieces, ...(plural && { plural }) } : message;
  }

  #message(
    { file, line, column }: Place,
    raw: string | null,
    parts: readonly Part[],
    facts: Omit<Shape, 'names'>,
  ): Message {
    const isPlain = parts.length <= 1 && (parts[0] ?? '') === raw;
    const written = isPlain ? undefined : ModuleWriter.write(parts);
    const shape = this.#shared({ ...facts, names: [...(written?.names ?? [])] });
    return { file, line, column, raw, code: written?.text as string | undefined, shape };
  }

  #shared(shape: Shape): Shape {
    const id = JSON.stringify({ ...shape, args: shape.args && [...shape.args] });
    return this.#shapes.get(id) ?? (this.#shapes.set(id, shape), shape);
  }

  /** Adds the key that callers use for each group of plural forms. */
  #joinPlurals(
    messages: Map<string, Message>,
    plurals: NonNullable<Syntax['plurals']>,
    locale: string,
  ): void {
    const groups = new Map<string, Map<string, Message>>();
    for (const [key, message] of messages) {
      const [base, form] = plurals.split(key, messages, locale) ?? [];
      if (base === undefined || !form) continue;
      branch(groups, base).set(form, message);
      messages.set(key, { ...message, shape: this.#shared({ ...message.shape, isForm: true }) });
    }
    for (const [base, forms] of groups) {
      const bare = messages.get(base);
      if (bare) forms.set('', bare);
      const args = new Map<string, ArgumentType>();
      const use = recordIn(args);
      const all = [...forms.values()];
      for (const { shape } of all) shape.args?.forEach((type, name) => use(name, type));
      use('count', 'number');
      const texts = Array.from(forms, ([form, { raw, code, shape }]) => {
        const own = shape.isBroken && locale !== this.settings.neutralLocale ? GIVES_WAY : code;
        return [form, own ? new Code(own, shape.names) : [raw ?? '']] as const;
      });
      const first = bare ?? (all[0] as Message);
      const ofAll = <One>(pick: (shape: Shape) => readonly One[]): One[] => [
        ...new Set(all.flatMap(({ shape }) => pick(shape))),
      ];
      const facts = {
        args,
        nests: ofAll(({ nests }) => nests),
        options: ofAll(({ options }) => options),
        paths: ofAll(({ paths }) => paths),
        onlyWithValues: false,
        isForm: bare?.shape.isForm ?? false,
        needs: bare && [...(bare.shape.args?.keys() ?? [])],
        tags: ofAll(({ tags }) => tags),
        gaps: gapsInSuffixes(forms, locale),
        lacks: bare ? undefined : lackingSuffixes(forms, locale),
      };
      const joined = this.#message(first, bare?.raw ?? null, [plurals.join(texts, locale)], facts);
      const pieces = [...forms.keys()].sort().flatMap((form) => [form, forms.get(form)?.raw ?? '']);
      messages.set(base, { ...joined, pieces });
    }
  }
}
