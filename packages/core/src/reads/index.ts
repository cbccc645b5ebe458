// The one answer to "what does this call read?". It starts at each call that is given this file's
// resources, and follows them to where a key or a path is named.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import { namesItsReads, type Slot } from '../resolve/annotations.js';
import { type Annotated, isOpen, shiftOf, targetOf } from '../resolve/targets.js';
import type { Action, CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import type { HandOn } from '../sites/handed-on.js';
import { holderIn, isAbsent, knownArguments } from '../sites/nodes.js';
import type { ResolvedCall } from '../sites/resolve-calls.js';
import { asAccess, FIRST, openRead, readAt } from './arguments.js';
import { type Handover, handoverOf, methodCallOn, type Use, usesOf } from './follow.js';
import { declaredAt } from './names.js';
import { type Code, FILE_METHODS, parentOf, type Read, type View } from './read.js';
import { ofTagged, ofTags, ofUnseen, ownName, resourcesSlotOf } from './tagged.js';
import { ofLookup, ofScopedT, ofUncalled, usesOfTranslator } from './translators.js';

/** By the call that brings the resources. For `const t = useT()`, that has what all calls of `t` read. */
export type Reads = ReadonlyMap<t.Node, readonly Read[]>;

/** Whether the call is given the resources of the file that it stands in. */
export function takesResources(action: Action): boolean {
  if (action.kind === 'hand-on') return true;
  return (
    action.kind === 'fill' &&
    (!action.forwarder || action.addsOwnTexts === true) &&
    action.fillings.some(
      (filling) =>
        filling.kind === 'callerResources' || (filling.kind === 'forward' && filling.resources),
    )
  );
}

/** Whether the slot is certain to get our value, which a spread could replace. */
function isFilled(
  slot: Slot,
  { note: { term }, reach: { via } }: ResolvedCall,
  site: SiteNode,
): boolean {
  if (via === 'apply' || term.form === 'super') return false;
  if (slot.property === undefined) return isOpen(slot, term, shiftOf(via)) && !term.spread;
  const { known, isAll } = knownArguments(site, false);
  const argument = known[slot.index + shiftOf(via)];
  const holder = holderIn(argument);
  return holder ? isAbsent(holder, slot.property) : !argument && isAll;
}

class Reader {
  /** The file's calls of annotated functions. */
  readonly calls = new Map<
    t.Node,
    ResolvedCall & { readonly target: Annotated; readonly code: Code }
  >();

  constructor(
    private readonly compilation: Compilation,
    calls: readonly ResolvedCall[],
  ) {
    const { tree } = compilation;
    for (const call of calls) {
      const { target, note } = call;
      if (target?.kind !== 'annotated') continue;
      const mayTakeThem = target.annotation.slots.some(({ kind }) =>
        /Resources|forward/.test(kind),
      );
      if (!mayTakeThem && !namesItsReads(target.annotation)) continue;
      const at = tree.at(note);
      this.calls.set(at.node, { ...call, target, code: { tree, at } });
    }
  }

  /** What an annotated call reads of the resources that it is given. */
  ofCall(use: Use): Read[] {
    const call = this.calls.get(use.code.at.node);
    if (!call) return [openRead(use)];
    const { target, note, reach } = call;
    if (namesItsReads(target.annotation)) return ofTagged(use, target, reach.via, this.compilation);
    const name = ownName(target, this.compilation);
    if (name === 'matchLocale' || name === 'shippedLocales') return [];
    if (name === 'resources') return this.#ofResources(use);
    const result = { ...use, view: { ...use.view, isInCurrentLocale: false } };
    if (name === 'useResources') return this.#ofResources(result);
    if (name === 'useScopedT') return ofScopedT(result, this.compilation);

    // A hook such as `useT` gives a `@resourceKey` function, and leaves the reading to that.
    const { ev } = this.compilation;
    ev.begin();
    const given = targetOf(ev, ev.value(note.term), 'call');
    if (given?.kind !== 'annotated' || !namesItsReads(given.annotation) || resourcesSlotOf(given)) {
      return [openRead(use)];
    }
    const uses = usesOfTranslator(result, this.compilation);
    if (uses.length === 0 && name === undefined) return [openRead(use)];
    const ofUses = uses.flatMap(({ code, view }) => {
      if (code.at.key !== 'callee') {
        const { resourceKey, paths } = given.annotation;
        const open = openRead({ code, view }, 'keys');
        if (name !== undefined) return ofUncalled({ code, view }, this.compilation);
        return [...(resourceKey ? [open] : []), ...paths.map(({ tag }) => asAccess(open, tag))];
      }
      const site = parentOf(code);
      // By its type, that call takes a key of the calling file, wherever its `t` came from.
      const isTyped = this.calls.has(site.at.node) && view.set === undefined;
      const { hasFallback = false, isPassed = false } = isTyped ? use.view : view;
      const call = { code: site, view: { ...view, hasFallback, isPassed } };
      return ofTags(call, given, 'direct', this.compilation);
    });
    return given.annotation.paths.length > 0
      ? ofUses
      : [...ofUses, ...ofUnseen(use, target, this.compilation)];
  }

  /** What the calls of a `t` that is handed on read. One that is filled brings resources of its own. */
  ofHandedOn({ at, target, isTyped }: HandOn): Read[] {
    const { compilation } = this;
    const start = { code: { tree: compilation.tree, at }, view: { hasFallback: isTyped } };
    return usesOfTranslator(start, compilation).flatMap(({ code, view }) => {
      if (code.at.key !== 'callee') return ofUncalled({ code, view }, compilation);
      const site = parentOf(code);
      return this.calls.has(site.at.node)
        ? []
        : ofTags({ code: site, view }, target, 'direct', compilation);
    });
  }

  /** Whether resources are passed by hand to a function of ours, as in `useT(resources())`. */
  #isPassedToOurs({ site, index, property }: Handover): boolean {
    const call = this.calls.get(site.at.node);
    const slot =
      call && ownName(call.target, this.compilation) !== undefined && resourcesSlotOf(call.target);
    return (
      !!slot && call.reach.via === 'direct' && slot.index === index && slot.property === property
    );
  }

  #ofResources(start: Use): Read[] {
    const { compilation } = this;
    const isKnown = (handover: Handover): boolean => this.#isPassedToOurs(handover);
    return usesOf(start, { compilation, isResources: true, isKnown }).flatMap(({ code, view }) => {
      const handover = handoverOf(code);
      if (handover && isKnown(handover)) return this.#ofCallOnce({ code: handover.site, view });
      const outer = code.at.parent?.node;
      if (code.at.key === 'object' && isMember(outer) && propertyOf(outer) === 'caller') return [];
      const { name = '', call = code } = methodCallOn(code) ?? {};
      const access = FILE_METHODS.find((method) => method === name);
      if (!access && name !== 'string' && name !== 'raw') return openRead({ code, view });
      if (name === 'string') return ofLookup({ code: call, view }, compilation);
      const read = readAt({ code: call, view }, FIRST, access ? 'files' : 'keys', compilation);
      return access ? asAccess(read, access) : read;
    });
  }

  readonly #active = new Set<t.Node>();

  /** After `from = useResources(from)`, the resources come back to the same call. */
  #ofCallOnce(use: Use): Read[] {
    const { node } = use.code.at;
    if (this.#active.has(node)) return [openRead(use)];
    this.#active.add(node);
    const reads = this.ofCall(use);
    this.#active.delete(node);
    return reads;
  }
}

/** A comment at the read counts, or else one at the call that brings the resources. */
function asDeclared(read: Read, source: Code): Read {
  const isSure = read.names.every(
    ({ literal, mayChange }) => literal || !(mayChange || read.lookup?.isForeign),
  );
  const declared =
    read.kind === 'exact' && isSure ? undefined : (declaredAt(read.code) ?? declaredAt(source));
  if (!declared) return read;
  const known = read.names.filter(({ isPattern }) => !isPattern);
  // In a scope, a comment may name a key whole or as the call does.
  const start = read.view.prefix ? `${read.view.prefix.text}.` : '';
  const whole = declared.map((name) =>
    name.text.startsWith(start)
      ? name
      : { text: start + name.text, isPattern: (start + name.text).includes('*') },
  );
  const names = [...known.map((name) => ({ ...name, mayChange: false })), ...whole];
  return {
    ...read,
    kind: 'declared',
    subject: read.subject === 'anything' ? 'keys' : read.subject,
    names,
  };
}

export function readsIn(compilation: Compilation, { calls, actions }: CallsAndActions): Reads {
  const reader = new Reader(compilation, calls);
  const nodesOf = (some: readonly Action[]): Set<t.Node> => new Set(some.map(({ at }) => at.node));
  const given = nodesOf(actions.filter(takesResources));
  // What an override hands on are its caller's resources.
  const forwarded = nodesOf(actions.filter((action) => action.kind === 'fill' && action.forwarder));
  const reads = new Map<t.Node, readonly Read[]>();
  const add = (code: Code, view: View): void => {
    const found = reader.ofCall({ code, view });
    reads.set(
      code.at.node,
      found.map((read) => asDeclared(read, code)),
    );
  };

  for (const [node, call] of reader.calls) {
    const slot = resourcesSlotOf(call.target);
    const isOwn = slot ? isFilled(slot, call, node as SiteNode) : call.note.term.form !== 'super';
    const isSure = isOwn && !forwarded.has(node);
    // A removed call is given nothing, and still reads in a build that keeps it.
    if (given.has(node) || (slot && isSure)) {
      add(call.code, {
        hasFallback: !isSure,
        isInCurrentLocale: given.has(node) && !forwarded.has(node),
      });
    }
  }
  for (const action of actions) {
    if (action.kind !== 'hand-on') continue;
    const code = { tree: compilation.tree, at: action.at };
    reads.set(
      action.at.node,
      reader.ofHandedOn(action).map((read) => asDeclared(read, code)),
    );
  }
  // A tagged function that takes no resources is taken to have those of the calling file.
  const seen = new Set([...reads.values()].flat().map(({ lookup }) => lookup?.site));
  for (const [node, { target, note, code }] of reader.calls) {
    const isLeft = !reads.has(node) && !seen.has(node) && !forwarded.has(node);
    const takesName = namesItsReads(target.annotation) && !resourcesSlotOf(target);
    if (isLeft && takesName && note.term.form !== 'super') add(code, {});
  }
  return reads;
}
