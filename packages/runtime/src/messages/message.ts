// The one form that every message syntax is parsed into, and the formatter that runs it.

/** The arguments of a message: an object for `{name}`, or an array for `{0}`. */
export type Values = object;

/** How one lookup is to be formatted. */
export interface Context {
  /** Of the table that had the key. Plural forms follow it. */
  readonly language: string;
  /** The requested one. Numbers and dates follow it. */
  readonly locale: string;
  /** Of a view that is fixed to one. */
  readonly timeZone?: string | undefined;
  /** For i18next's nesting: the text of another key. */
  readonly nest?: (key: string, values: Values | undefined, context: Context) => unknown;
  /** For `rich`: takes each piece, which is its `part` if that is literal, and gives `''`. */
  readonly take?: (piece: unknown, part: Parts[number]) => string;
}

/** Gives a part's text or value, or `undefined` to say that the next table should be asked for the key. */
export type Formatter = (values: Values | undefined, context: Context) => unknown;

/** Literal text and arguments, in order. */
export type Parts = readonly (string | Formatter)[];

/** Plain text, or the text as stored (`null` for a key that only stands for others) and its parts. */
export type Message = string | readonly [raw: string | null, parts: Parts, onlyWithValues?: true];

/** Joins `parts`. What a formatter returns is never read again, so values stay text. */
export function render(
  parts: Parts,
  values: Values | undefined,
  context: Context,
): string | undefined {
  let text = '';
  for (const part of parts) {
    const piece = typeof part === 'string' ? part : part(values, context);
    if (piece === undefined) return piece;
    text += context.take?.(piece, part) ?? `${piece}`;
  }
  return text;
}

/** The value called `name`, unless it is only what every object inherits, such as `toString`. */
export function read(values: unknown, name: string): unknown {
  const value = (values as Record<string, unknown> | null | undefined)?.[name];
  const suspect = typeof value === 'function' || name === '__proto__';
  return suspect && !Object.keys(values ?? {}).includes(name) ? undefined : value;
}

/** A formatter of one value. Without that value it shows `{name}`, so that the gap is seen. */
export function withValue(
  name: string,
  format: (value: unknown, context: Context, values: Values | undefined) => unknown,
): Formatter {
  return (values, context) => {
    const value = read(values, name);
    return value === undefined ? `{${name}}` : format(value, context, values);
  };
}

/** `{name}`: the value, and nothing for `null`. */
export function argument(name: string): Formatter {
  return withValue(name, (value) => value ?? '');
}
