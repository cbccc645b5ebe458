import type { CallNode } from '../declare/context.js';
import { type CallNote, isWithin, type Notes } from '../declare/notes.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Problem } from '../diagnostics/reporter.js';
import { type Evaluator, MOST_DEPTH } from '../resolve/evaluator.js';
import { isSameAnnotation } from '../resolve/annotations.js';
import {
  type Declaration,
  doubt,
  type Target,
  targetOf,
  targetOfCall,
  type Via,
} from '../resolve/targets.js';
import type { Compilation } from './compilation.js';
import { positionOf } from './position.js';

export interface Resolved {
  readonly note: CallNote;
  readonly target: Target;
  readonly via: Via;
  /** A comment at the call asks for a `Caller`. */
  readonly requested: boolean;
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
      isSameAnnotation(before.annotation, after.annotation);
    return isAlike ? [] : before.declaration;
  });
  return new Set(found);
}

/** The calls after a `@caller` comment. In a chain, that is the last call, as with `#__PURE__`. */
function requestedCalls({ notes, reporter }: Compilation): Set<CallNote> {
  const requested = new Set<CallNote>();
  for (const { place, target, isDoc } of notes.requests) {
    const call = notes.calls.findLast(({ start }) => start === target);
    if (call) requested.add(call);
    // As JSDoc it is a tag without a parameter, and is reported as that.
    else if (!isDoc && !isWithin({ start: target, end: target }, notes.skipped)) {
      reporter.report('no-effect', place, messages.noCallAfterComment());
    }
  }
  return requested;
}

/** Resolves each call of the file, and reports those whose answer is "cannot know". */
export function resolveCalls(compilation: Compilation, importProblems: Problem[]): Resolved[] {
  const { tree, notes, ev, reporter } = compilation;
  const requests = requestedCalls(compilation);
  const replaced = replacedMethods(notes, ev);
  const positionAt = (note: CallNote): Position => positionOf(tree.at<CallNode>(note).node, tree);
  return notes.calls
    .filter(({ term }) => !notes.plumbing.has(term))
    .map((note) => {
      ev.begin();
      const { target: declared, via } = targetOfCall(ev, note.term);
      const isReplaced =
        declared?.kind === 'annotated' &&
        replaced.has(declared.declaration) &&
        note.term.callee.kind === 'member';
      const target = isReplaced ? doubt(declared, messages.replaced()) : declared;
      const requested = requests.has(note);
      for (const { code, message } of importProblems.splice(0)) {
        reporter.report(code, positionAt(note), message);
      }
      if (target?.kind === 'doubtful' && !requested) {
        const message = messages.notFilled(target.declaration.name, target.reason);
        reporter.report('lost-caller', positionAt(note), message, target.cause);
      } else if (!target && ev.tooDeep) {
        reporter.report('lost-caller', positionAt(note), messages.tooDeep(MOST_DEPTH));
      }
      return { note, target, via, requested };
    });
}
