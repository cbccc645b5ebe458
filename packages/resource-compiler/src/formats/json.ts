import type { JSONVisitor, ParseOptions } from 'jsonc-parser';
import type { Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { MAX_DEPTH, TOO_DEEP } from '../limits.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import type { Format, TextEntry } from './format.js';
import { adviseOnChrome, chromeMessages, withExtracted } from './json-records.js';

/** An object or an array that is being read. */
interface Level {
  readonly prefix: string;
  /** Name → the number of that member. */
  readonly members: Map<string, number>;
  /** For each member, the index of its first entry. */
  readonly starts: number[];
}

function visit(text: Text, visitor: JSONVisitor, options: ParseOptions): void {
  const { visit, printParseErrorCode } = libraries.jsonc();
  const onError: JSONVisitor['onError'] = (code, offset) => {
    const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    fail('malformed', text.placeOf(offset), `Malformed JSON: ${cause.toLowerCase()}.`);
  };
  visit(text.content, { ...visitor, onError }, options);
}

/** Fails at the first mistake in `text`, which `JSON.parse` has refused. */
export function syntaxErrorIn(text: Text): never {
  parse(text, () => undefined, { disallowComments: true });
  return fail('malformed', text.placeOf(0), 'Malformed JSON.');
}

/** Goes by events, so that no tree is kept and the depth is checked before the parser recurses too far. */
function parse(text: Text, warn: Warn, options: ParseOptions): TextEntry[] {
  const entries: (TextEntry | undefined)[] = [];
  const open: Level[] = [];
  let property: { name: string; offset: number } | undefined;

  /** Starts a member, and gives its whole key. */
  const add = (valueAt: number, value?: string): string => {
    const { prefix, members, starts } = open.at(-1) ?? notAnObject(text.placeOf(valueAt));
    const { name, offset } = property ?? { name: `${starts.length}`, offset: valueAt };
    const { file, line, column } = text.placeOf(offset);
    const earlier = members.get(name);
    members.set(name, starts.push(entries.length) - 1);
    if (earlier !== undefined) {
      const cause = `The key ${quote(name)} is repeated; the last one counts.`;
      warn('duplicate-key', { file, line, column }, cause, [name]);
      entries.fill(undefined, starts[earlier], starts[earlier + 1]);
    }
    const key = prefix + name;
    if (value !== undefined) entries.push({ key, text: value, file, line, column });
    property = undefined;
    return key;
  };
  const begin = (offset: number, isObject: boolean): void => {
    if (open.length >= MAX_DEPTH) fail('too-deep', text.placeOf(offset), `The JSON ${TOO_DEEP}.`);
    const prefix = open.length === 0 && isObject ? '' : `${add(offset)}.`;
    open.push({ prefix, members: new Map(), starts: [] });
  };
  const end = (): void => void open.pop();

  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => begin(offset, true),
    onArrayBegin: (offset) => begin(offset, false),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(name, offset) {
      property = { name, offset };
    },
    onLiteralValue(value: unknown, offset, length) {
      // A number keeps its spelling: 1.50 is not 1.5.
      const written =
        typeof value === 'string' ? value : text.content.slice(offset, offset + length);
      add(offset, value === null ? undefined : written);
    },
  };
  visit(text, visitor, options);
  return entries.filter((entry) => entry !== undefined);
}

function notAnObject(place: Place): never {
  return fail(
    'malformed',
    place,
    'The JSON must be an object of keys and texts. Other data belongs under files/.',
  );
}

/** Flat or nested JSON, with comments and trailing commas. */
export const json: Format = {
  syntax: 'icu',
  duplicates: 'last',
  read(text, { warn, syntax }) {
    const entries = parse(text, warn, { allowTrailingComma: true });
    if (syntax === 'chrome') return chromeMessages(entries, warn);
    adviseOnChrome(entries, warn);
    return withExtracted(entries);
  },
};
