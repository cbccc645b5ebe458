// What `new` has to give a class: for its own constructor, and for the bases behind it.
import { lookup, unguarded } from '../declare/scope.js';
import type { Call, ClassTerm, FunctionTerm } from '../declare/terms.js';
import { FORMAT } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import {
  type Annotation,
  builtinName,
  isArgument,
  type Slot,
  UNKNOWN_INDEX,
} from './annotations.js';
import type { Evaluator } from './evaluator.js';
import {
  asking,
  isOpen,
  merge,
  overloaded,
  type CallTarget,
  targetOf,
  targetOfCall,
} from './targets.js';
import type { ClassValue, FunctionValue } from './values.js';

/** The base's tags for files, on the parameters that the constructor hands to it as they are. */
function pathsOfBase(ev: Evaluator, { argumentUse, params }: FunctionTerm): Annotation['paths'] {
  return (argumentUse?.superCalls ?? []).flatMap((call) => {
    const target = targetOfCall(ev, call);
    return (target?.kind === 'annotated' ? target.annotation.paths : []).map((path) => {
      const argument = call.args[path.index];
      const given = argument && isArgument(path) && !call.spread && unguarded(argument);
      const variable = given && given.kind === 'name' ? lookup(given) : undefined;
      const index = params.findIndex(
        (param) => variable && param?.variable === variable && !param.hasDefault,
      );
      return { tag: path.tag, index: index < 0 ? UNKNOWN_INDEX : index };
    });
  });
}

export function constructed(
  ev: Evaluator,
  value: ClassValue | FunctionValue,
  call: Call | undefined,
): CallTarget {
  const { term, env } = value;
  const constructor = term.kind === 'class' ? term.construct : term;
  const own = constructor && overloaded(ev, constructor, call);
  const argumentUse = constructor?.argumentUse;
  const forward = (slot: Extract<Slot, { kind: 'forward' }>): CallTarget => {
    if (own?.kind === 'doubtful') return own;
    // The constructor's own tags say what its base is given.
    const isTagged = own !== undefined && own.annotation.paths.length > 0;
    const paths =
      constructor && slot.resources && !isTagged
        ? ev.guard(constructor, [], () => pathsOfBase(ev, constructor))
        : [];
    return merge([own, asking(term, [slot], paths)]);
  };

  const receiver = argumentUse?.prologue && builtinName(ev, argumentUse.prologue.callee, FORMAT);
  if (argumentUse?.prologue && receiver) {
    return forward({
      kind: 'forward',
      index: argumentUse.prologue.arity,
      resources: receiver !== 'receive',
      ...(argumentUse.prologue.wanted.includes('callerUrl') && { url: true }),
    });
  }
  const { base } = term;
  if (!base) return own;
  return ev.guard<CallTarget>(term, undefined, () => {
    if (!constructor || argumentUse?.kind === 'transparent') {
      return own ?? targetOf(ev, ev.value(base, env), 'new', call);
    }
    const slot = term.kind === 'class' ? forwardSlot(ev, term) : undefined;
    if (!slot || term.kind !== 'class') return own;
    // An extra argument is harmless to a constructor that cannot see it, compiled or not.
    const compiled = ev.world.willCompile(term.place);
    if (compiled === 'yes' || (compiled === 'perhaps' && argumentUse?.kind === 'named')) {
      return forward(slot);
    }
    return own ?? { kind: 'doubtful', declaration: term, reason: messages.notForwarding() };
  });
}

/**
 * The slot through which `new` passes its site to a constructor, if that constructor's `super(…)`
 * leaves out something that the base asks for.
 */
export function forwardSlot(
  ev: Evaluator,
  term: ClassTerm,
): Extract<Slot, { kind: 'forward' }> | undefined {
  const { construct } = term;
  if (!construct?.argumentUse || construct.argumentUse.kind === 'transparent') return undefined;
  const wanted = construct.argumentUse.superCalls.flatMap((call) => {
    const target = targetOfCall(ev, call);
    const slots = target?.kind === 'annotated' ? target.annotation.slots : [];
    return slots.filter((slot) => slot.kind !== 'argumentText' && isOpen(slot, call));
  });
  if (wanted.length === 0) return undefined;
  return {
    kind: 'forward',
    index: construct.params.filter((param) => param?.arity !== 'rest').length,
    resources: wanted.some(
      (slot) => slot.kind === 'callerResources' || (slot.kind === 'forward' && slot.resources),
    ),
    ...(wanted.some(
      (slot) => slot.kind === 'callerUrl' || (slot.kind === 'forward' && slot.url),
    ) && { url: true }),
  };
}
