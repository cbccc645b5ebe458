// What one function asks for, from its markers and its tags.
import { RUNTIME } from '../declare/types/builtins.js';
import {
  type FunctionTerm,
  type Place,
  SLOT_KINDS,
  type SlotKind,
  type Term,
} from '../declare/terms.js';
import { unguarded } from '../declare/scope.js';
import { messages } from '../diagnostics/messages.js';
import type { Evaluator } from './evaluator.js';
import { singles } from './values.js';

/** One argument to fill. */
export type Slot =
  | { readonly kind: Exclude<SlotKind, 'argumentText'>; readonly index: number }
  | { readonly kind: 'argumentText'; readonly index: number; readonly source: number }
  /** A `Caller` after all other arguments, in the rest parameter that starts at `index`. */
  | { readonly kind: 'rest'; readonly index: number }
  /** The site, for a subclass's constructor to hand to its base. It has `index` named parameters. */
  | { readonly kind: 'forward'; readonly index: number; readonly resources: boolean };

export interface Annotation {
  /** In the order in which they are filled. */
  readonly slots: readonly Slot[];
  readonly conditions: readonly string[];
  readonly resourceKey: number | undefined;
}

export interface Mistake {
  readonly message: string;
  readonly place: Place;
}

/** The name under which a builtin module exports this function, if it does. */
export function builtinName(ev: Evaluator, term: Term, module: string): string | undefined {
  const value = ev.value(term);
  const found = value.kind === 'views' ? singles(value)[0] : value;
  return found?.kind === 'function' && found.term.place.file === module
    ? found.term.name
    : undefined;
}

export function markerOf(ev: Evaluator, callee: Term): SlotKind | undefined {
  const name = builtinName(ev, callee, RUNTIME);
  return name === undefined ? name : SLOT_KINDS.find((kind) => kind === name);
}

/** Tags depend on nothing but their function, where a marker may come through other modules. */
const ofTags = new WeakMap<FunctionTerm, Annotation | Mistake | undefined>();

export function annotationOf(ev: Evaluator, fn: FunctionTerm): Annotation | Mistake | undefined {
  if (fn.params.some((param) => param?.marker)) return readAnnotation(ev, fn);
  if (fn.tags.length > 0 && !ofTags.has(fn)) ofTags.set(fn, readAnnotation(ev, fn));
  return ofTags.get(fn);
}

function readAnnotation(ev: Evaluator, fn: FunctionTerm): Annotation | Mistake | undefined {
  const { params } = fn;
  const requests: { name: string; index: number; words: readonly string[]; place: Place }[] = [];
  const indexOf = (name: string | undefined): number =>
    params.findIndex((param) => name !== undefined && param?.name === name);
  params.forEach((param, index) => {
    const name = param?.marker && markerOf(ev, param.marker.callee);
    const [quoted] = param?.marker?.args.map(unguarded) ?? [];
    const words = [param?.name ?? '', quoted?.kind === 'name' ? quoted.name : ''];
    if (name) requests.push({ name, index, words, place: fn.place });
  });
  if (requests.length === 0 && fn.tags.length === 0) return undefined;
  for (const tag of fn.tags) requests.push({ ...tag, index: indexOf(tag.words[0]) });

  const slots: (Slot | undefined)[] = [];
  const conditions: string[] = [];
  let resourceKey: number | undefined;
  const names = params.flatMap((param) => param?.name ?? []);
  for (const { name, index, words, place } of requests) {
    const [word, quoted] = words;
    if (name === 'conditional') {
      if (!word) return { message: messages.noSymbol(), place };
      conditions.push(word);
      continue;
    }
    if (index < 0) return { message: messages.noSuchParameter(name, word, names), place };
    if (name === 'resourceKey') {
      resourceKey = index;
      continue;
    }
    const kind = name as SlotKind;
    const source = indexOf(quoted);
    if (kind === 'argumentText' && (source < 0 || source === index)) {
      return { message: messages.nothingToQuote(names), place };
    }
    const isRest = params[index]?.arity === 'rest';
    if (isRest && kind !== 'caller') return { message: messages.restTakesCaller(kind), place };
    const slot: Slot =
      kind === 'argumentText' ? { kind, index, source } : { kind: isRest ? 'rest' : kind, index };
    const earlier = slots[index];
    if (earlier && earlier.kind !== slot.kind) {
      return { message: messages.markedTwice(word ?? '', earlier.kind, kind), place };
    }
    slots[index] = slot;
  }

  const first = slots.findIndex(Boolean);
  const late = params.find((param, index) => param && first >= 0 && index > first && !slots[index]);
  // The `annotate` option names only the parameters that it needs, so their order says nothing.
  if (late && fn.place.line > 0) {
    return { message: messages.markedBeforeUnmarked(late.name), place: fn.place };
  }
  return {
    slots: slots.filter((slot) => slot !== undefined),
    conditions: conditions.sort(),
    resourceKey,
  };
}

export function isSameAnnotation(a: Annotation, b: Annotation): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Joins two descriptions of one function, or gives `undefined` if they contradict each other. */
export function mergeAnnotations(a: Annotation, b: Annotation): Annotation | undefined {
  const slots = [...a.slots];
  for (const slot of b.slots) {
    const isForward = slot.kind === 'forward';
    const rival = slots.find(({ kind, index }) =>
      isForward
        ? kind === 'forward'
        : kind === slot.kind || (index === slot.index && kind !== 'forward'),
    );
    const twin = slots.some((other) => JSON.stringify(other) === JSON.stringify(slot));
    if (!rival) slots.push(slot);
    else if (!twin) return undefined;
  }
  const rank = ({ kind, index }: Slot): number => (kind === 'forward' ? Infinity : index);
  return {
    slots: slots.sort((x, y) => rank(x) - rank(y)),
    conditions: [...new Set([...a.conditions, ...b.conditions])].sort(),
    resourceKey: a.resourceKey ?? b.resourceKey,
  };
}
