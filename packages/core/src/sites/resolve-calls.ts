import type { SiteNode } from '../declare/context.js';
import { type CallNote, isWithin, type Notes } from '../declare/notes.js';
import { UNKNOWN } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Problem } from '../diagnostics/reporter.js';
import { type Evaluator, MOST_DEPTH } from '../resolve/evaluator.js';
import { isArgument, isSame, type Spot } from '../resolve/annotations.js';
import { targetByTypes } from '../resolve/props.js';
import {
  type Declaration,
  doubt,
  merge,
  type Reach,
  reachOf,
  type CallTarget,
  targetOf,
  type Via,
} from '../resolve/targets.js';
import type { Compilation } from './compilation.js';
import { isLookup } from './handed-on.js';
import { positionOf } from './position.js';

export interface ResolvedCall {
  readonly note: CallNote;
  readonly target: CallTarget;
  readonly reach: Reach;
  /** A comment at the call asks for a `Caller`. */
  readonly requested: boolean;
}

/** What the called function itself says, before the types of its parameters are looked at. */
interface ByFunction extends Pick<ResolvedCall, 'target' | 'reach'> {
  readonly isTooDeep: boolean;
  readonly problems: readonly Problem[];
}

/** The methods of which this file says `Logger.prototype.info = …`, with something that asks for less or more. */
function replacedMethods({ patches }: Notes, ev: Evaluator): Set<Declaration> {
  const found = patches.flatMap(({ method, value }) => {
    ev.begin();
    const before = targetOf(ev, ev.value(method), 'call');
    if (!before) return [];
    const after = targetOf(ev, ev.value(value), 'call');
    const isAlike =
      before.kind === 'annotated' &&
      after?.kind === 'annotated' &&
      isSame(before.annotation, after.annotation);
    return isAlike ? [] : before.declaration;
  });
  return new Set(found);
}

/** The calls after a `@caller` comment. In a chain, that is the last call, as with `#__PURE__`. */
function requestedCalls({ notes, reporter }: Compilation): Set<CallNote> {
  const requested = new Set<CallNote>();
  for (const { place, target, isDoc } of notes.requests) {
    const there = notes.calls.filter(
      ({ start, syntax }) => start === target && syntax !== 'element',
    );
    const call = there.findLast(({ syntax }) => syntax === 'call') ?? there.at(-1);
    if (call) requested.add(call);
    // As JSDoc it is a tag without a parameter, and is reported as that.
    else if (!isDoc && !isWithin({ start: target, end: target }, notes.skipped)) {
      reporter.report('no-effect', place, messages.noCallAfterComment());
    }
  }
  return requested;
}

/** An element can be given only props, and a template only something after its values. */
function usable(
  target: CallTarget,
  { syntax }: CallNote,
  via: Via,
): { target: CallTarget; loss?: string } {
  if (target?.kind !== 'annotated' || (syntax === 'call' && via !== 'factory')) return { target };
  const { annotation, declaration } = target;
  const isTag = syntax === 'template';
  const slots = annotation.slots.filter((slot) =>
    isTag ? slot.kind === 'rest' : slot.index === 0 && !isArgument(slot),
  );
  const isProp = (spot: Spot | undefined): boolean =>
    !isTag && spot?.index === 0 && !isArgument(spot);
  const resourceKey = isProp(annotation.resourceKey) ? annotation.resourceKey : undefined;
  const paths = annotation.paths.filter(isProp);
  const fitted = { ...target, annotation: { slots, conditions: [], resourceKey, paths } };
  if (slots.length === annotation.slots.length) return { target: fitted };
  const describe = isTag ? messages.usedAsTag : messages.usedAsComponent;
  return { target: fitted, loss: describe(declaration.name || 'This function') };
}

/** A variable that holds `t` or something else was handed that `t`, so it needs nothing from the call. */
function bringsItsTexts(
  { declaration, reason }: Extract<CallTarget, { kind: 'doubtful' }>,
  note: CallNote,
  { tables, tree, trace }: Compilation,
): boolean {
  if (!isLookup(declaration) || reason !== messages.alternatives()) return false;
  const { origin } = trace(positionOf(tree.at<SiteNode>(note).node, tree));
  return note.term.callee.kind !== 'union' && tables.hasResources(origin.root);
}

/** Resolves each call of the file, and reports those whose answer is "cannot know". */
export function resolveCalls(compilation: Compilation, importProblems: Problem[]): ResolvedCall[] {
  const { tree, notes, ev, mayLead, reporter } = compilation;
  const requests = requestedCalls(compilation);
  const replaced = replacedMethods(notes, ev);
  const report = (note: CallNote, via: Via, { code, message }: Problem, cause?: string): void =>
    reporter.report(code, positionOf(tree.at<SiteNode>(note).node, tree, via), message, cause);

  const byFunction = (note: CallNote): ByFunction => {
    ev.begin();
    const { term, syntax } = note;
    const reach: Reach = mayLead(term)
      ? reachOf(ev, term, syntax === 'element')
      : { callee: UNKNOWN, via: 'direct', form: term.form, call: term };
    const declared = targetOf(ev, reach.callee, reach.form, reach.call);
    const isReplaced =
      declared?.kind === 'annotated' &&
      replaced.has(declared.declaration) &&
      note.term.callee.kind === 'member';
    const target = isReplaced ? doubt(declared, messages.replaced()) : declared;
    return { reach, target, isTooDeep: ev.tooDeep, problems: importProblems.splice(0) };
  };
  // An unreadable file is reported at the first lookup that meets it: as a warning at a call, but
  // only as advice where an element or a parameter's type leads there. So plain calls are resolved
  // first.
  const calls = notes.calls.filter(({ term }) => !notes.compilerCalls.has(term));
  const first = calls.map((note) => (note.syntax === 'call' ? byFunction(note) : undefined));

  return calls.map((note, index) => {
    const found = first[index] ?? byFunction(note);
    const { reach, problems } = found;
    const { via } = reach;
    const isElement = note.syntax === 'element' || via === 'factory';
    ev.begin();
    const isOpenToTypes = found.target?.kind !== 'doubtful' && note.syntax !== 'template';
    const typed = isOpenToTypes ? targetByTypes(ev, reach, isElement) : undefined;
    const { target, loss } = usable(typed ? merge([found.target, typed]) : found.target, note, via);
    for (const problem of problems) {
      report(note, via, first[index] ? problem : { ...problem, code: 'advice' });
    }
    for (const problem of importProblems.splice(0)) {
      report(note, via, { ...problem, code: 'advice' });
    }

    const requested = requests.has(note);
    if (loss && !requested) report(note, via, { code: 'lost-caller', message: loss });
    if (target?.kind === 'doubtful' && !requested && !bringsItsTexts(target, note, compilation)) {
      const message = messages.notFilled(target.declaration.name, target.reason);
      report(
        note,
        via,
        { code: target.isAdvice ? 'advice' : 'lost-caller', message },
        target.cause,
      );
    } else if (!target && found.isTooDeep) {
      report(note, via, { code: 'lost-caller', message: messages.tooDeep(MOST_DEPTH) });
    }
    return { note, target, reach, requested };
  });
}
