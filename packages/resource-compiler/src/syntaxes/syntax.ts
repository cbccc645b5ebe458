// A parsed message is the source-code form of the runtime's `Parts`: texts, and calls to write out.
import type * as v1 from '@callerinfo/runtime/v1';

type V1 = typeof v1;

/** The functions of the runtime that make a part of a message. */
type PartName = {
  [Name in keyof V1]: V1[Name] extends (...args: never[]) => v1.Formatter ? Name : never;
}[keyof V1];

/** `Value`, with a `Call` wherever the runtime has a formatter. */
type Written<Value> = Value extends (n: number) => number
  ? Code
  : Value extends v1.Formatter
    ? Call
    : Value extends readonly unknown[]
      ? { readonly [Index in keyof Value]: Written<Value[Index]> }
      : Value;

/** A call of a function of `@callerinfo/runtime/v1`, to be written into a generated module. */
export class Call {
  constructor(
    readonly name: keyof V1,
    readonly args: readonly unknown[],
  ) {}
}

/** Makes a `Call` whose arguments are checked against the runtime's own signature. */
export function call<Name extends PartName>(
  name: Name,
  ...args: Written<Parameters<V1[Name]>> & readonly unknown[]
): Call {
  return new Call(name, args);
}

/** Literal text, or a formatter. */
export type Part = string | Call;

/** The parts of a message, perhaps written out already. */
export type Parts = readonly Part[] | Code;

/** What a message needs a value to be. `count` is a number that may also be passed under that name. */
export type ArgumentType = 'any' | 'number' | 'count' | 'date';

/** Notes that the message being parsed reads the value called `name`. */
export type Use = (name: string, type: ArgumentType) => void;

/** What else a syntax finds in the message that it parses. */
export interface Notes {
  /** Says what is not understood, though the rest of the message works. */
  advise(sentence: string): void;
  /** The same, where it is likely that the author meant other arguments than the text has. */
  doubt(sentence: string): void;
  /** It shows the text of another key, which is `null` if only run time can tell. */
  nests(key: string | null): void;
}

/** JavaScript that the compiler has written itself. */
export class Code {
  constructor(
    readonly text: string | Buffer,
    /** The functions of the runtime that it calls. */
    readonly names: Iterable<Call['name']> = [],
  ) {}
}

/** What a syntax may know of the language of a text. */
export interface Language {
  readonly locale: string;
  /** The setting of that name. */
  readonly pluralRules: 'cldr' | undefined;
}

/** A way of writing placeholders. */
export interface Syntax {
  /** Whether a text is returned as stored when no values are passed. */
  readonly onlyWithValues?: true;
  /** Throws a `SyntaxError` with the cause when `text` does not parse, or else `TooDeep`. */
  parse(text: string, use: Use, notes: Notes, language: Language): Part[];
  /** Where a text may show another: gives those other keys for which `rename` has a new one. */
  relink?(text: string, rename: (key: string, options?: string) => string | undefined): string;
  /** For a syntax that spreads a plural over several keys. */
  readonly plurals?: {
    /** The key that callers use and the form that `key` holds, when it is one of a plural's keys. */
    split(
      key: string,
      table: Pick<Set<string>, 'has'>,
      locale: string,
    ): readonly [base: string, form: string] | undefined;
    /** The part that chooses among the forms, where `''` is the text of the base key itself. */
    join(forms: readonly (readonly [string, Parts])[], locale: string): Call;
  };
}

/** The value that a call passes for a path: `user` for `user.name`. */
export const rootOf = (path: string): string => path.replace(/\..*/s, '');

/** For `Notes.doubt`. */
export const lacksBrace = (example: string): string =>
  `has a placeholder that lacks a brace, and so is plain text. Write ${example}.`;

/** Whether a word is closed by a brace that nothing opened. */
export function hasLoneBrace(text: string): boolean {
  let open = 0;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open++;
    else if (open > 0) open--;
    else if (/[\p{L}\d] ?$/u.test(text.slice(Math.max(index - 2, 0), index))) return true;
  }
  return false;
}

/** A message nests deeper than the limit. Unlike a mistake in it, this stops the build. */
export class TooDeep extends Error {}

/** Joins neighbouring texts and drops empty ones. A cut after `<` stays, since it says that this is no tag. */
export function compact(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string' && !last.endsWith('<')) {
      joined[joined.length - 1] = last + part;
    } else if (part !== '') joined.push(part);
  }
  return joined;
}

/** Returns `options` if `Intl` takes them, so that a bad style shows at build time. */
export function accepted<Options>(
  Format: new (locale: string, options: Options) => unknown,
  options: Options,
): Options {
  try {
    new Format('en', options);
    return options;
  } catch (error) {
    throw new SyntaxError((error as Error).message.replace(/\.$/, ''), { cause: error });
  }
}
