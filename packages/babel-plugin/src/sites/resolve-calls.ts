import type { CallNode, Notes, Source } from '../declare/context.js';
import type { Call, ClassTerm } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Problem, Reporter } from '../diagnostics/reporter.js';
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
import { positionOf } from './position.js';
import { requestedCalls } from './requests.js';

export interface Resolved {
  readonly node: CallNode;
  readonly term: Call;
  readonly owner?: ClassTerm | undefined;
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

/** Resolves each call of the file, and reports those whose answer is "cannot know". */
export function resolveCalls(
  source: Source,
  notes: Notes,
  ev: Evaluator,
  importProblems: Problem[],
  reporter: Reporter,
): Resolved[] {
  const requests = requestedCalls(source, notes, reporter);
  const replaced = replacedMethods(notes, ev);
  return notes.calls
    .filter(({ node }) => !notes.plumbing.has(node))
    .map(({ node, term, owner }) => {
      ev.begin();
      const { target: declared, via } = targetOfCall(ev, term);
      const isReplaced =
        declared?.kind === 'annotated' &&
        replaced.has(declared.declaration) &&
        term.callee.kind === 'member';
      const target = isReplaced ? doubt(declared, messages.replaced()) : declared;
      const requested = requests.has(node);
      for (const { code, message } of importProblems.splice(0)) {
        reporter.report(code, positionOf(node, source), message);
      }
      if (target?.kind === 'doubtful' && !requested) {
        const message = messages.notFilled(target.declaration.name, target.reason);
        reporter.report('lost-caller', positionOf(node, source), message, target.cause);
      } else if (!target && ev.tooDeep) {
        reporter.report('lost-caller', positionOf(node, source), messages.tooDeep(MOST_DEPTH));
      }
      return { node, term, owner, target, via, requested };
    });
}
