// A component's tags stand before the constant that holds it, and so outside its function.
import type { Context } from '../context.js';
import { type FunctionTerm, type Place, type Tag, taggedSignature, type Term } from '../terms.js';
import { COMPONENT_WRAPPER } from './frameworks.js';
import type { Doc } from './jsdoc.js';

const COMPONENT_TYPE = /^type (FC|FunctionComponent|\w+ExoticComponent)$/;

/** `memo(…)` and `forwardRef(…)`, also as `React.memo`, hand the comment before them to their argument. */
export function wrapsComponent(callee: Term): boolean {
  return 'name' in callee && COMPONENT_WRAPPER.test(callee.name);
}

/** In `declare const Label: FC<Props>`, a tag can only name a prop. */
export function withComponentTags(
  type: Term,
  name: string | undefined,
  doc: Doc | undefined,
  { reading }: Context,
): Term {
  const [first] = doc?.tags ?? [];
  const named = type.kind === 'instance' && 'name' in type.of ? type.of.name : '';
  if (!doc || !first || !COMPONENT_TYPE.test(named)) return type;
  doc.used = true;
  const signature = signatureOfProps(name ?? '', first.place, doc.tags, 0);
  reading.notes.functions.push(signature);
  return { kind: 'typed', type, value: signature };
}

/** A function whose tags all name properties of its parameter at `index`. */
export function signatureOfProps(
  name: string,
  place: Place,
  tags: readonly Tag[],
  index: number,
): FunctionTerm {
  const keys = tags.flatMap(({ words }) => words);
  const properties = keys.map((key) => ({ key, name: key, marker: undefined }));
  const params: FunctionTerm['params'] = [];
  params[index] = { name: undefined, arity: 'required', properties };
  return taggedSignature({ name, place, tags, params });
}
