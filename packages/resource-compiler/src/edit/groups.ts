// Finds items in an outline, and puts them in and takes them out without disturbing their neighbours.
import { type Group, indentIn, type Item, LAST_BREAK, type Target } from '../formats/outline.js';

/** An item, and the one whose value holds it. */
export interface Spot extends Target {
  readonly parent: Spot | undefined;
}

const indexes = new WeakMap<Group, Map<string, Item[]>>();

function indexOf(group: Group): Map<string, Item[]> {
  let index = indexes.get(group);
  if (!index) {
    indexes.set(group, (index = new Map()));
    for (const item of group.items) index.set(item.name, [...(index.get(item.name) ?? []), item]);
  }
  return index;
}

export const named = (group: Group, name: string): Item[] => indexOf(group).get(name) ?? [];

export const groupIn = ({ value }: Item): Group | undefined =>
  typeof value === 'string' ? undefined : value;

/** Each way to cut a key in two at a dot. */
export const cutsOf = (key: string): (readonly [string, string])[] =>
  Array.from(key.matchAll(/\./g), ({ index }) => [key.slice(0, index), key.slice(index + 1)]);

/** A file may have a key twice, or both flat and nested. */
export function spotsOf(group: Group, key: string, parent?: Spot): Spot[] {
  const inner = cutsOf(key).flatMap(([name, rest]) =>
    named(group, name).flatMap((item) => {
      const own = groupIn(item);
      return own ? spotsOf(own, rest, { item, group, parent }) : [];
    }),
  );
  return [...named(group, key).map((item) => ({ item, group, parent })), ...inner];
}

function forget({ item, group }: Target): void {
  const others = named(group, item.name).filter((other) => other !== item);
  indexOf(group).set(item.name, others);
}

function note({ item, group }: Target): void {
  indexOf(group).set(item.name, [...named(group, item.name), item]);
}

export function rename(target: Target, name: string): void {
  forget(target);
  target.item.name = name;
  note(target);
}

export function replace({ item: old, group }: Target, item: Item): void {
  forget({ item: old, group });
  note({ item, group });
  group.items[group.items.indexOf(old)] = Object.assign(item, { lead: old.lead, comma: old.comma });
}

export function insert({ item, group }: Target, index = group.items.length): void {
  const { items, gap, open, commas } = group;
  const [first] = items;
  note({ item, group });
  item.lead = gap;
  if (!first) {
    const isInline = indentIn(gap) === undefined;
    if (isInline || (open === '' && indentIn(gap) === '')) item.lead = '';
    else if (commas && !/[\r\n]/.test(group.close.trimEnd())) {
      group.close = gap.replace(/[ \t]+$/, '') + group.close.trimStart();
    }
  } else if (index === 0 && indentIn(first.lead) === undefined) {
    [item.lead, first.lead] = [first.lead, gap];
  }
  items.splice(index, 0, item);
}

/** The comments before the item stay, since they may be the heading of several. */
export function takeOut({ item, group }: Target): void {
  const { items, gap } = group;
  const index = items.indexOf(item);
  forget({ item, group });
  items.splice(index, 1);
  const [{ lead }, next] = [item, items[index]];
  const own = lead.endsWith(gap) ? gap : (LAST_BREAK.exec(lead)?.[0] ?? '');
  const kept = lead.slice(0, lead.length - own.length);
  if (!next) group.close = (own ? kept : kept.trimEnd()) + group.close;
  else if (own) next.lead = kept + next.lead;
  else next.lead = lead + next.lead.slice(next.lead.startsWith(gap) ? gap.length : 0);
}
