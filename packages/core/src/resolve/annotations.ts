// What one function asks for, from its markers and its tags.
import { RUNTIME } from '../declare/file-names.js';
import {
  type Call,
  type FileTag,
  type FunctionTerm,
  mayAskByMarker,
  type Place,
  SLOT_KINDS,
  type SlotKind,
  type TagName,
  type Term,
} from '../declare/terms.js';
import { unguarded } from '../declare/scope.js';
import { messages } from '../diagnostics/messages.js';
import type { Evaluator } from './evaluator.js';
import { singles } from './values.js';

/** An argument, or one property of it. */
export interface Spot {
  readonly index: number;
  readonly property?: string;
}

/** A slot is a parameter, or a property of one, into which a call injects a value. */
export type Slot = Spot &
  (
    | { readonly kind: Exclude<SlotKind, 'argumentText'> }
    | { readonly kind: 'argumentText'; readonly source: number; readonly sourceProperty?: string }
    /** A `Caller` after all other arguments, in the rest parameter that starts at `index`. */
    | { readonly kind: 'rest' }
    /** The site, for a subclass's constructor to hand to its base. It has `index` named parameters. */
    | { readonly kind: 'forward'; readonly resources: boolean; readonly url?: true }
  );

/** In place of a parameter's index, where a subclass makes the path for its base in some other way. */
export const UNKNOWN_INDEX = -1;

export interface Annotation {
  /** In the order in which they are filled. */
  readonly slots: readonly Slot[];
  readonly conditions: readonly string[];
  readonly resourceKey: Spot | undefined;
  /** The parameters that name a file or a folder. */
  readonly paths: readonly (Spot & { readonly tag: FileTag })[];
}

export interface Mistake {
  readonly message: string;
  readonly place: Place;
}

/** The name under which a builtin module exports this function, if it does. */
export function builtinName(ev: Evaluator, term: Term, module: string): string | undefined {
  const found = functionBehind(ev, term);
  return found?.place.file === module ? found.name : undefined;
}

export function functionBehind(ev: Evaluator, term: Term): FunctionTerm | undefined {
  const value = ev.value(term);
  const found = value.kind === 'views' ? singles(value)[0] : value;
  return found?.kind === 'function' ? found.term : undefined;
}

export function markerOf(ev: Evaluator, callee: Term): SlotKind | undefined {
  const name = builtinName(ev, callee, RUNTIME);
  return name === undefined ? name : SLOT_KINDS.find((kind) => kind === name);
}

/**
 * Annotations from tags are cached, since they depend only on their function. A marker may be
 * imported through other modules, which can change.
 */
const ofTags = new WeakMap<FunctionTerm, Annotation | Mistake | undefined>();

export function annotationOf(ev: Evaluator, fn: FunctionTerm): Annotation | Mistake | undefined {
  if (mayAskByMarker(fn)) return readAnnotation(ev, fn);
  if (fn.tags.length > 0 && !ofTags.has(fn)) ofTags.set(fn, readAnnotation(ev, fn));
  return ofTags.get(fn);
}

interface SlotRequest {
  readonly name: Exclude<TagName, 'trackCaller'>;
  readonly spot: Spot | undefined;
  readonly words: readonly (string | undefined)[];
  readonly place: Place;
}

/** What a tag means by a word: a parameter, or else a property by its own name or by its variable's. */
function spotOf({ params }: FunctionTerm, word: string | undefined): Spot | undefined {
  if (word === undefined) return undefined;
  const index = params.findIndex((param) => param?.name === word);
  if (index >= 0) return { index };
  for (const field of ['name', 'key'] as const) {
    for (const [index, param] of params.entries()) {
      const found = param?.properties?.find((property) => property[field] === word);
      if (found) return { index, property: found.key };
    }
  }
  return undefined;
}

function requestsOfMarkers(ev: Evaluator, { params, place }: FunctionTerm): SlotRequest[] {
  const request = (
    marker: Call | undefined,
    word: string | undefined,
    spot: Spot,
  ): SlotRequest[] => {
    const name = marker && markerOf(ev, marker.callee);
    const [quoted] = marker?.args.map(unguarded) ?? [];
    const words = [word, quoted?.kind === 'name' ? quoted.name : undefined];
    return name ? [{ name, spot, words, place }] : [];
  };
  return params.flatMap((param, index) => [
    ...request(param?.marker, param?.name, { index }),
    ...(param?.properties ?? []).flatMap(({ key, marker }) =>
      request(marker, key, { index, property: key }),
    ),
  ]);
}

function readAnnotation(ev: Evaluator, fn: FunctionTerm): Annotation | Mistake | undefined {
  const { params } = fn;
  const requests = [
    ...requestsOfMarkers(ev, fn),
    // Tracking adds no argument, so `tracked.ts` answers for it without any agreement.
    ...fn.tags.flatMap(({ name, ...tag }) =>
      name === 'trackCaller' ? [] : { ...tag, name, spot: spotOf(fn, tag.words[0]) },
    ),
  ];
  if (requests.length === 0) return undefined;

  const slots: Slot[] = [];
  const conditions: string[] = [];
  let resourceKey: Spot | undefined;
  const paths: Annotation['paths'][number][] = [];
  const names = params.flatMap(
    (param) => param?.name ?? param?.properties?.map(({ key }) => key) ?? [],
  );
  for (const { name: kind, spot, words, place } of requests) {
    const [word, quoted] = words;
    if (kind === 'conditional') {
      if (!word) return { message: messages.noSymbol(), place };
      conditions.push(word);
      continue;
    }
    if (!spot) return { message: messages.noSuchParameter(kind, word, names), place };
    if (kind === 'resourceKey') {
      resourceKey = spot;
      continue;
    }
    if (kind === 'resourceFile' || kind === 'resourceAsset') {
      paths.push({ ...spot, tag: kind });
      continue;
    }
    const isRest = params[spot.index]?.arity === 'rest';
    let slot: Slot;
    if (kind === 'argumentText') {
      const source = spotOf(fn, quoted);
      if (!source || isSameSpot(source, spot)) {
        return { message: messages.nothingToQuote(names), place };
      }
      const part = source.property !== undefined && { sourceProperty: source.property };
      slot = { kind, ...spot, source: source.index, ...part };
    } else {
      slot = { kind: isRest ? 'rest' : kind, ...spot };
    }
    if (isRest && kind !== 'caller') return { message: messages.restTakesCaller(kind), place };
    const earlier = slots.find((other) => overlaps(other, slot));
    if (earlier && (earlier.kind !== slot.kind || !isSameSpot(earlier, slot))) {
      return { message: messages.markedTwice(word ?? '', earlier.kind, kind), place };
    }
    if (earlier) slots[slots.indexOf(earlier)] = slot;
    else slots.push(slot);
  }

  const marked = slots.filter(isArgument).map(({ index }) => index);
  const first = Math.min(...marked);
  const late = params.find((param, index) => param && index > first && !marked.includes(index));
  // The `annotate` option names only the parameters that it needs, so their order says nothing.
  if (late && fn.place.line > 0) {
    return { message: messages.markedBeforeUnmarked(late.name), place: fn.place };
  }
  return { slots: inOrder(slots), conditions: conditions.sort(), resourceKey, paths };
}

/** Whether a tag says which parameter names what the function reads. */
export function namesItsReads({ resourceKey, paths }: Annotation): boolean {
  return resourceKey !== undefined || paths.length > 0;
}

export function isArgument({ property }: Spot): boolean {
  return property === undefined;
}

function isSameSpot(a: Spot, b: Spot): boolean {
  return a.index === b.index && a.property === b.property;
}

function overlaps(a: Spot, b: Spot): boolean {
  return a.index === b.index && (a.property === b.property || isArgument(a) || isArgument(b));
}

function inOrder(slots: Slot[]): Slot[] {
  const rank = ({ kind, index }: Slot): number => (kind === 'forward' ? 1e6 : index);
  return slots.sort(
    (a, b) => rank(a) - rank(b) || ((a.property ?? '') < (b.property ?? '') ? -1 : 1),
  );
}

export function isSame<Data extends Annotation | Spot>(a: Data, b: Data): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function areRivals(a: Slot, b: Slot): boolean {
  if (a.kind === 'forward' || b.kind === 'forward') return a.kind === b.kind;
  return overlaps(a, b) || (a.kind === b.kind && isArgument(a) && isArgument(b));
}

/** Joins two descriptions of one function, or gives `undefined` if they contradict each other. */
export function mergeAnnotations(a: Annotation, b: Annotation): Annotation | undefined {
  const slots = [...a.slots];
  for (const slot of b.slots) {
    if (slots.some((other) => isSame(other, slot))) continue;
    // An overload's rest parameter may start later than that of its implementation.
    const rest = slots.find(({ kind }) => kind === 'rest');
    if (rest && slot.kind === 'rest') {
      if (slot.index > rest.index) slots[slots.indexOf(rest)] = slot;
      continue;
    }
    if (slots.some((other) => areRivals(other, slot))) return undefined;
    slots.push(slot);
  }
  return {
    slots: inOrder(slots),
    conditions: [...new Set([...a.conditions, ...b.conditions])].sort(),
    resourceKey: a.resourceKey ?? b.resourceKey,
    paths: [...a.paths, ...b.paths.filter((path) => !a.paths.some((other) => isSame(other, path)))],
  };
}
