// A resource file cut into its entries, with every character kept. Joined again, the pieces are the file.
import type { Cell } from './format.js';

/** One entry. Its pieces stand in the order in which they are written. */
export interface Item {
  /** What `written` means. In a list, it is the index. */
  name: string;
  /** White space and comments since the item before. */
  lead: string;
  head: string;
  written: string;
  middle: string;
  value: string | Group;
  tail: string;
  /** With anything between the value and it. */
  comma: string;
  /** A comment on the same line. */
  trail: string;
}

/** A whole file, or an object or a list in it. */
export interface Group {
  readonly open: string;
  readonly items: Item[];
  close: string;
  /** Whether its items are parted by commas, and whether the last has one too. */
  readonly commas?: 'between' | 'after' | undefined;
  readonly isList?: boolean | undefined;
  /** The lead of a new item. */
  readonly gap: string;
}

/** What a writer is told of the file that it edits. */
export interface Style {
  readonly source: string;
  readonly eol: string;
  /** Replaces each character that the file's encoding lacks, or that the file always escapes. */
  escape(text: string, escapeOne: (character: string) => string): string;
}

/** Where a text goes. */
export interface Target {
  readonly item: Item;
  readonly group: Group;
}

/** How one format spells its entries. `edit/arrange.ts` decides where they go. */
export interface Writer {
  /** Whether a key's dots may stand for groups within groups. */
  readonly nests?: true;
  /** The source has been read without an error. */
  outline(style: Style): Group;
  /** The source of a file without entries, which is like `model` if there is one. */
  blank(model: Style | undefined, locale: string): string;
  /** An item that is still without its name and its text. `twins` are those of that key in the neutral file. */
  fresh(group: Group, cell: Cell, twins: readonly Item[], style: Style): Item;
  /** The name as it is to be written in place of the item's. */
  spell(name: string, target: Target, style: Style): string;
  write(cell: Cell, target: Target, style: Style): void;
  /** The source without what is no entry and would still clash with an entry for one of these keys. */
  withoutObsolete?(source: string, keys: ReadonlySet<string>): string;
  /** Where several items share a name: whether this is the cell's. */
  holds?(item: Item, cell: Cell): boolean;
}

export function itemOf(pieces: Partial<Item>): Item {
  const empty = { lead: '', head: '', written: '', middle: '', tail: '', comma: '', trail: '' };
  return { name: '', value: '', ...empty, ...pieces };
}

/** Takes one piece after the other off a source, so that nothing can get lost between them. */
export class Cutter {
  #offset = 0;

  constructor(private readonly source: string) {}

  /** Parsers that know only `\n` and `\r\n` get this, which has the same offsets. */
  get parsable(): string {
    return this.source.replace(/\r(?!\n)/g, '\n');
  }

  upTo(end = this.source.length): string {
    return this.source.slice(this.#offset, (this.#offset = Math.max(this.#offset, end)));
  }

  /** The pattern has to be sticky. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.#offset;
    return this.upTo(this.#offset + (pattern.exec(this.source)?.[0].length ?? 0));
  }
}

/** The last line break of a lead, and the indentation after it. */
export const LAST_BREAK = /(?:\r\n|[\r\n])[ \t]*$/;

export const indentIn = (lead: string): string | undefined => /[\r\n]([ \t]*)$/.exec(lead)?.[1];

/** The gap of items between brackets, which may all stand on one line. */
export function gapIn(items: readonly Item[], { eol }: Style): string {
  const indent = items.map(({ lead }) => indentIn(lead)).find((one) => one !== undefined);
  if (indent !== undefined) return eol + indent;
  const [first, second] = items;
  return (second ? second.lead === '' : first?.middle === ':') ? '' : ' ';
}

export function commasIn(items: readonly Item[]): Group['commas'] {
  return items.at(-1)?.comma ? 'after' : 'between';
}

/** `\uXXXX`, as JSON and Java write it. */
export const asUnits = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function joined({ open, items, close, commas }: Group, eol: string): string {
  const lines = items.map((item, index) => {
    const { lead, head, written, middle, value, tail, comma, trail } = item;
    const next = items[index + 1]?.lead;
    const hasComma = commas === 'after' || (commas && next !== undefined);
    // What follows a comment must not become a part of it.
    const isCut = trail.trim() && commas && !/^[ \t]*[\r\n]/.test(next ?? close);
    const own = typeof value === 'string' ? value : joined(value, eol);
    const end = hasComma ? comma || ',' : comma.slice(0, -1);
    return lead + head + written + middle + own + tail + end + trail + (isCut ? eol : '');
  });
  return open + lines.join('') + close;
}
