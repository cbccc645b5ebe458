// Decides where in a file's outline a key goes, in the manner that the file already has.
import type { Cell } from '../formats/format.js';
import {
  type Group,
  indentIn,
  type Item,
  joined,
  type Style,
  type Target,
  type Writer,
} from '../formats/outline.js';
import { quote } from '../problems.js';
import * as groups from './groups.js';
import { cutsOf, groupIn, named, type Spot, spotsOf } from './groups.js';

/** A sentence with full stops is one name. */
const PATH = /^[^\s.]+(\.[^\s.]+)+$/;
const INDEX = /^(0|[1-9]\d{0,3})$/;
const NULL = /^(null|~)$/;
/** The lines of comment right above an item. */
const COMMENTS = /(?:(?:#|\/\/).*(?:\r\n|[\r\n])[ \t]*)+$/;

const isEmpty = ({ value, middle }: Item): boolean =>
  typeof value === 'string'
    ? NULL.test(value) || (value === '' && /^\s*:|ResXNullRef/.test(middle))
    : value.items.length === 0;

/** The file's shape leaves no room for a key. */
export class NoRoom extends Error {}

export class Arranger {
  readonly #root: Group;
  readonly #nests: boolean;
  readonly #isSorted: boolean;
  /** What one level adds to the indentation. */
  readonly #step: string;

  constructor(
    private readonly writer: Writer,
    private readonly style: Style,
    /** The outline of the neutral file, from which one with few entries takes its manner. */
    private readonly model: Group | undefined,
    /** Where a text may be a record, the member that has the text itself. */
    private readonly field: 'message' | 'defaultMessage' | undefined,
  ) {
    const root = writer.outline(style);
    const indent = writer.nests && root.items.length === 0 && indentIn(model?.gap ?? '');
    this.#root = indent ? { ...root, gap: style.eol + indent } : root;
    const both = model ? [this.#root, model] : [this.#root];
    const [nests = true] = both.flatMap((group) => this.#nestsIn(group) ?? []);
    this.#nests = !!writer.nests && nests;
    const maps = this.#mapsIn(root);
    this.#isSorted =
      maps.some(({ items }) => items.length > 1) &&
      maps.every(({ items }) => items.every(({ name }, at) => (items[at - 1]?.name ?? '') <= name));
    const indents = both.flatMap((group) => this.#mapsIn(group)).map(({ gap }) => indentIn(gap));
    this.#step = indents.find(Boolean) ?? '  ';
  }

  get source(): string {
    return joined(this.#root, this.style.eol);
  }

  /** `patch` changes the text as it is written, which keeps its quotes, escapes and line breaks. */
  write(cell: Cell, patch?: (written: string) => string): void {
    const { writer } = this;
    const own = this.#entries(cell.key).filter(({ item }) => writer.holds?.(item, cell) ?? true);
    for (const spot of own.length > 0 ? own : [this.#add(cell)]) {
      const target = this.#textIn(spot.item) ?? spot;
      const { value } = target.item;
      if (patch && typeof value === 'string') target.item.value = patch(value);
      else writer.write(cell, target, this.style);
    }
  }

  remove(key: string): void {
    for (const spot of this.#entries(key)) this.#takeOut(spot);
  }

  rename(key: string, to: string): void {
    const spots = this.#entries(key);
    if (spots.length === 0) return;
    if (!this.#entries(to).every(({ item }) => isEmpty(item))) {
      throw new NoRoom(`There is an entry ${quote(to)} already.`);
    }
    this.remove(to);
    for (const spot of spots) {
      const { item, group } = spot;
      const prefix = key.slice(0, key.length - item.name.length);
      const name = to.slice(prefix.length);
      const isFlat = !this.#nests || !PATH.test(name) || item.name.includes('.');
      if (to.startsWith(prefix) && isFlat && !group.isList) {
        this.#checkRoom(group, name, to);
        item.written = this.writer.spell(name, spot, this.style);
        groups.rename(spot, name);
      } else this.#move(spot, to);
    }
  }

  #textIn(item: Item): Target | undefined {
    const group = groupIn(item);
    const text = group && this.field && named(group, this.field).at(-1);
    return group && text && !groupIn(text) ? { item: text, group } : undefined;
  }

  /** The group that an item is, unless that is one text's record. */
  #branchIn(item: Item): Group | undefined {
    return this.#textIn(item) ? undefined : groupIn(item);
  }

  #entries(key: string, root = this.#root): Spot[] {
    return spotsOf(root, key).filter(({ item }) => !this.#branchIn(item)?.items.length);
  }

  #mapsIn(group: Group): Group[] {
    const branches = group.items.flatMap((item) => this.#branchIn(item) ?? []);
    return [...(group.isList ? [] : [group]), ...branches.flatMap((one) => this.#mapsIn(one))];
  }

  #nestsIn({ items }: Group): boolean | undefined {
    if (items.some((item) => this.#branchIn(item))) return true;
    return items.some(({ name }) => PATH.test(name)) ? false : undefined;
  }

  #checkRoom(group: Group, name: string, key: string, leaving?: Item): void {
    if (named(group, name).some((item) => item !== leaving && this.#branchIn(item)?.items.length)) {
      throw new NoRoom(`${quote(key)} cannot be a text, since other keys lie under it here.`);
    }
  }

  #add(cell: Cell): Target {
    const twins = this.model ? this.#entries(cell.key, this.model).map(({ item }) => item) : [];
    const target = this.#make(cell, twins);
    const [sample] = this.#mapsIn(this.#root)
      .flatMap(({ items }) => items.slice(0, 2))
      .filter((item) => item !== target.item && !this.#branchIn(item));
    const twin = twins.find((item) => this.#textIn(item));
    // A translation of a record needs its placeholders.
    if (twin && (this.field === 'message' || !sample || this.#textIn(sample))) {
      target.item.value = structuredClone(twin.value);
    } else if (this.field === 'message' || (this.field && sample && this.#textIn(sample))) {
      const record = (target.item.value = this.#groupUnder(target.group, false));
      this.#put(record, this.field, cell, []);
    }
    return target;
  }

  #groupUnder({ gap, commas }: Group, isList: boolean): Group {
    const isInline = indentIn(gap) === undefined;
    const [open = '', close = ''] = commas ? (isList ? '[]' : '{}') : '';
    const inner = isInline ? gap : gap + this.#step;
    const end = commas && !isInline ? gap + close : close;
    return { open, items: [], close: end, commas, isList, gap: inner };
  }

  /** Makes an item for a key, and the groups that it needs. One of them may take the place of `leaving`. */
  #make(cell: Cell, twins: readonly Item[], leaving?: Spot): Target {
    const { key } = cell;
    let [group, rest] = [this.#root, key];
    for (let cuts = cutsOf(rest), cut; (cut = cuts.pop());) {
      const [name, inner] = cut;
      const branch = named(group, name).map((item) => this.#branchIn(item))[0];
      if (!branch || (branch.isList && !INDEX.test(inner.replace(/\..*/s, '')))) continue;
      [group, rest, cuts] = [branch, inner, cutsOf(inner)];
    }
    const [first = ''] = rest.split('.');
    const isTaken = !group.isList && named(group, first).some((item) => item !== leaving?.item);
    const steps = this.#nests && PATH.test(rest) && !isTaken ? rest.split('.') : [rest];
    this.#checkRoom(group, steps[0] ?? '', key, leaving?.item);
    let path = key.slice(0, key.length - rest.length);
    let target = this.#put(group, steps.shift() ?? '', cell, twins, leaving);
    for (const step of steps) {
      const { item } = target;
      const [like] = this.model ? spotsOf(this.model, (path += item.name)) : [];
      const inner = this.#groupUnder(target.group, !!like && !!groupIn(like.item)?.isList);
      if (!inner.commas) item.middle = item.middle.trimEnd();
      item.value = inner;
      path += '.';
      target = this.#put(inner, step, cell, twins);
    }
    return target;
  }

  #put(group: Group, name: string, cell: Cell, twins: readonly Item[], leaving?: Spot): Target {
    const { writer, style } = this;
    const { items, isList } = group;
    const fresh = (own: string): Target => ({
      item: Object.assign(writer.fresh(group, cell, twins, style), { name: own }),
      group,
    });
    const target = fresh(name);
    if (isList) {
      while (items.length <= Number(name)) groups.insert(fresh(`${items.length}`));
      return { item: items[Number(name)] as Item, group };
    }
    if (leaving?.group === group && leaving.item.written) {
      target.item.written = leaving.item.written;
    }
    target.item.written = writer.spell(name, target, style);
    if (leaving?.group === group) groups.replace(leaving, target.item);
    else {
      groups.insert(
        target,
        this.#isSorted ? items.findLastIndex((one) => one.name <= name) + 1 : undefined,
      );
    }
    return target;
  }

  /** A key that leaves its group takes its comments along, and its text as that is written. */
  #move(spot: Spot, to: string): void {
    const { item, group } = spot;
    const [comments = ''] =
      indentIn(item.lead) === undefined ? [] : (COMMENTS.exec(item.lead) ?? []);
    item.lead = item.lead.slice(0, item.lead.length - comments.length);
    let leaving = spot;
    while (leaving.parent && leaving.group.items.length === 1) leaving = leaving.parent;
    // So does a comment on the line of a group that goes with it.
    const [note = ''] = leaving === spot ? [] : (/[ \t]+#.*$/.exec(leaving.item.middle) ?? []);
    const target = this.#make({ key: to, text: '' }, [], leaving);
    if (leaving.group.items.includes(leaving.item)) this.#takeOut(spot);

    const [before, after] = [indentIn(group.gap), indentIn(target.group.gap)];
    const shifted = (text: string): string =>
      before === undefined || after === undefined
        ? text
        : text.replace(new RegExp(`(?<=[\\r\\n])${before}(?![\\r\\n])`, 'g'), after);
    const { value, middle, trail, written } = item;
    target.item.value = shifted(typeof value === 'string' ? value : joined(value, this.style.eol));
    if (note) target.item.lead += note.trim() + target.group.gap;
    target.item.trail = trail;
    target.item.lead += shifted(comments);
    if (group.isList || target.group.isList) return;
    target.item.middle = shifted(middle);
    target.item.written = written;
    target.item.written = this.writer.spell(target.item.name, target, this.style);
  }

  /** A group goes with its last item. In a list, `null` keeps the later ones at their indexes. */
  #takeOut({ item, group, parent }: Spot): void {
    const { items } = group;
    if (group.isList) {
      const empty = this.writer.fresh(group, { key: '', text: '' }, [], this.style);
      groups.replace({ item, group }, { ...empty, name: item.name });
      for (let last; (last = items.at(-1)) && !groupIn(last) && NULL.test(last.value as string);) {
        groups.takeOut({ item: last, group });
      }
    } else groups.takeOut({ item, group });
    if (parent && items.length === 0) this.#takeOut(parent);
  }
}
