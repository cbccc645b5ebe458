// The sieve's modules as plain data, for a later process. What is out of date there is made again.
import type { Entry } from '../files/inputs.js';
import type { Stamps } from '../files/stamps.js';
import type { Node } from './graph.js';
import type { Leading, Outline } from './outline.js';

export interface Stored {
  /** The parts of each are places in this list. */
  readonly entries: readonly (readonly [Stamps, parts: readonly number[]])[];
  /** Their outlines are the first of the entries. */
  readonly nodes: readonly (readonly [string, Outline, answers: readonly [string, Leading][]])[];
}

export function toStored(nodes: readonly Node[]): Stored {
  const places = new Map<Entry<unknown>, number>(
    nodes.map(({ outline }, place) => [outline, place]),
  );
  const placeOf = (entry: Entry<unknown>): number => {
    if (!places.has(entry)) places.set(entry, places.size);
    return places.get(entry) as number;
  };
  return {
    entries: Array.from(places.keys(), ({ stamps, parts }) => [
      [...stamps],
      [...parts].map(placeOf),
    ]),
    nodes: nodes.map(({ file, outline, answers }) => [file, outline.value, [...answers]]),
  };
}

export function fromStored({ entries, nodes }: Stored): Node[] {
  const all = entries.map(([stamps], place) => ({
    value: nodes[place]?.[1],
    stamps: new Map(stamps),
    parts: new Set<Entry<unknown>>(),
    heldIn: 0,
  }));
  entries.forEach(([, parts], place) => {
    for (const part of parts) all[place]?.parts.add(all[part] as Entry<unknown>);
  });
  return nodes.map(([file, , answers], place) => ({
    file,
    outline: all[place] as Entry<Outline>,
    answers: new Map(answers),
  }));
}
