// Whether a method can stand in for another that asks for its caller.
import { type FunctionTerm, type Parameter, type Term, TYPE } from '../declare/terms.js';
import { isArgument, isSame, type Slot } from './annotations.js';
import type { Annotated } from './targets.js';

/** A parameter that would get a value that was meant for another. */
export interface Clash {
  readonly slot: Slot;
  readonly parameter: Parameter;
  /** False if only the parameter's name suggests that it has another purpose. */
  readonly certain: boolean;
}

/** A minified base no longer shows what it calls its parameters. */
const USUAL_NAMES: Partial<Record<Slot['kind'], RegExp>> = {
  caller: /^(at|caller|site)$/,
  callerResources: /^(from|resources)$/,
  callerFile: /^file$/,
  callerMember: /^member$/,
  callerLine: /^line$/,
  callerUrl: /^url$/,
  argumentText: /^text$/,
};

function namesOurType(type: Term | undefined): boolean {
  if (type?.kind === 'union') return type.options.some(namesOurType);
  const name = type?.kind === 'instance' && 'name' in type.of ? type.of.name : '';
  return name === `${TYPE}Caller` || name === `${TYPE}Resources`;
}

function clashAt(
  slot: Slot,
  method: FunctionTerm,
  own: readonly Slot[],
  base: Annotated,
): Clash | undefined {
  // An appended `Caller` lands in the first parameter that the call leaves out.
  const index =
    slot.kind === 'rest'
      ? method.params.findIndex((param, at) => at >= slot.index && param?.arity === 'optional')
      : slot.index;
  const parameter = method.params[index];
  if (!parameter || parameter.arity === 'rest') return undefined;
  const marked = own.find((ownSlot) => ownSlot.index === index);
  if (marked) {
    const isKept = isSame(marked, slot);
    return isKept || (slot.kind === 'rest' && marked.kind === 'caller')
      ? undefined
      : { slot, parameter, certain: true };
  }
  const { name = '', type, hasDefault = false } = parameter;
  const takesIt =
    name.startsWith('_') ||
    name === base.declaration.params?.[index]?.name ||
    USUAL_NAMES[slot.kind]?.test(name) ||
    namesOurType(type);
  if (takesIt) return undefined;
  const isObject = ['caller', 'callerResources', 'rest'].includes(slot.kind);
  const wanted = isObject ? undefined : slot.kind === 'callerLine' ? 'number' : 'string';
  const isMistyped = type?.kind === 'primitive' && type.type !== wanted;
  return { slot, parameter, certain: slot.kind !== 'rest' && (hasDefault || isMistyped) };
}

/** `own` are the slots that the method asks for itself. */
export function clashesOf(method: FunctionTerm, own: readonly Slot[], base: Annotated): Clash[] {
  return base.annotation.slots
    .filter(isArgument)
    .flatMap((slot) => clashAt(slot, method, own, base) ?? []);
}
