import type { JSONVisitor, ParseOptions } from 'jsonc-parser';
import { decode, type Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { MAX_DEPTH, TOO_DEEP } from '../limits.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import type { Entry, Format } from './format.js';

/** An object or array by its keys, a text, or `null`. */
type Value = Map<string, Member> | string | null;
interface Member {
  readonly place: Place;
  readonly value: Value;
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

/** Builds the tree from events, so that the depth is checked before the parser recurses too far. */
function parse(text: Text, warn: Warn, options: ParseOptions): Member | undefined {
  const top = new Map<string, Member>();
  const open = [top];
  let property: { key: string; place: Place } | undefined;

  const add = (value: Value, offset: number): void => {
    const parent = open.at(-1) ?? top;
    const { key, place } = property ?? { key: `${parent.size}`, place: text.placeOf(offset) };
    if (parent.has(key)) {
      warn('duplicate-key', place, `The key ${quote(key)} is repeated; the last one counts.`, [
        key,
      ]);
    }
    parent.set(key, { place, value });
    property = undefined;
  };
  const begin = (offset: number): void => {
    if (open.length > MAX_DEPTH) fail('too-deep', text.placeOf(offset), `The JSON ${TOO_DEEP}.`);
    const members = new Map<string, Member>();
    add(members, offset);
    open.push(members);
  };
  const end = (): void => void open.pop();

  const visitor: JSONVisitor = {
    onObjectBegin(offset) {
      begin(offset);
    },
    onArrayBegin(offset) {
      if (open.length === 1) notAnObject(text.placeOf(offset));
      begin(offset);
    },
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, offset) {
      property = { key, place: text.placeOf(offset) };
    },
    onLiteralValue(value: unknown, offset, length) {
      // A number keeps its spelling: 1.50 is not 1.5.
      const isText = typeof value === 'string' || value === null;
      add(isText ? value : text.content.slice(offset, offset + length), offset);
    },
  };
  visit(text, visitor, options);
  return top.get('0');
}

function notAnObject(place: Place): never {
  return fail(
    'malformed',
    place,
    'The JSON must be an object of keys and texts. Other data belongs under files/.',
  );
}

function flatten(members: Map<string, Member>, prefix: string, entries: Entry[]): Entry[] {
  for (const [name, { place, value }] of members) {
    if (typeof value === 'string') entries.push({ key: prefix + name, place, text: value });
    else if (value) flatten(value, `${prefix}${name}.`, entries);
  }
  return entries;
}

/** Flat or nested JSON, with comments and trailing commas. */
export const json: Format = {
  syntax: 'icu',
  duplicates: 'last',
  read({ file, bytes, warn }) {
    const text = decode(file, bytes, {}, warn);
    const root = parse(text, warn, { allowTrailingComma: true });
    if (!(root?.value instanceof Map)) return notAnObject(root?.place ?? text.placeOf(0));
    return flatten(root.value, '', []);
  },
};
