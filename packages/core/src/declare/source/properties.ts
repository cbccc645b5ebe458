// The properties that a function takes out of its parameters. Compilers move a parameter's pattern
// into the body, in many ways, so whatever reads a property of a parameter counts:
//
//   var { from = callerResources() } = _a;
//   var _b = _a.from, from = _b === void 0 ? callerResources() : _b;
import type * as t from '@babel/types';
import type { Context, ModuleReading } from '../context.js';
import { lookup, unguarded } from '../scope.js';
import { isName, isUndefined, unwrap } from '../syntax.js';
import type { Call, FunctionTerm, Parameter, Property, Term } from '../terms.js';

/** More aliases than any compiler puts between a parameter and its property. */
const MOST_STEPS = 8;

/** A default may be a marker if it is a call. */
export function markerIn(fallback: Term | undefined): Call | undefined {
  return fallback?.kind === 'call' && fallback.form === 'call' ? fallback : undefined;
}

/** Whether an object that is passed in place of this default would lose something. */
export function isFull(fallback: t.Node): boolean {
  const node = unwrap(fallback);
  return node.type === 'ObjectExpression' ? node.properties.length > 0 : !isUndefined(node);
}

export function addProperty(
  parameter: Parameter,
  property: Property,
  { notes }: ModuleReading,
): void {
  (parameter.properties ??= []).push(property);
  if (property.marker) notes.defaults.add(property.marker);
}

/** The term itself, and all that it may stand for through variables and defaults. */
function* sourcesOf(written: Term, steps = MOST_STEPS): Generator<Term> {
  const term = unguarded(written);
  yield term;
  const variable = term.kind === 'name' ? lookup(term) : undefined;
  if (variable) yield variable;
  const next = term.kind === 'union' ? term.options : (variable?.values ?? []);
  // A variable that is assigned again and again is no alias.
  if (steps === 0 || next.length > 2) return;
  for (const source of next) yield* sourcesOf(source, steps - 1);
}

/** Runs `step` once all names are known, if `object` then is a parameter of a function around it. */
function withParameter(
  object: Term,
  { reading, frame, callers }: Context,
  step: (parameter: Parameter, owner: FunctionTerm) => void,
): void {
  for (const source of sourcesOf(object)) {
    const lowered = reading.loweredParameters.get(source);
    for (const owner of frame ? [frame.term, ...callers] : []) {
      const found = owner.params.find(
        (param) => param && (param === lowered || param.variable === source),
      );
      if (found && found.arity !== 'rest') return step(found, owner);
    }
  }
}

function take(object: Term, property: Property, context: Context): void {
  const { reading } = context;
  withParameter(object, context, (parameter, owner) => {
    addProperty(parameter, property, reading);
    const { functions } = reading.notes;
    if (property.marker && !functions.includes(owner)) functions.push(owner);
  });
}

/** A pattern in a function's body takes `property` out of `object`. */
export function noteProperty(object: Term, property: Property, context: Context): void {
  if (context.frame) context.reading.finally.push(() => take(object, property, context));
}

/** `name` is given `value`, which may be a property that a tag calls by either name. */
export function noteAlias(
  name: string | undefined,
  value: Term,
  context: Context,
  marker?: Call,
): void {
  if (!context.frame || !(marker || context.reading.namesProperties)) return;
  context.reading.finally.push(() => {
    const read = [...sourcesOf(value)].find((term) => term.kind === 'member');
    if (read) take(read.object, { key: read.name, name, marker }, context);
  });
}

/** `_b === void 0 ? fallback : _b`, which is the default of a property or of a whole parameter. */
export function noteChosenDefault(
  { test, consequent, alternate }: t.ConditionalExpression,
  [fallback, value]: readonly [Term, Term],
  context: Context,
  name: string | undefined,
): void {
  if (test.type !== 'BinaryExpression' || test.operator !== '===') return;
  if (alternate.type !== 'Identifier' || ![test.left, test.right].some(isUndefined)) return;
  const subject = unwrap(isUndefined(test.left) ? test.right : test.left);
  const tested = subject.type === 'AssignmentExpression' ? subject.left : subject;
  if (!isName(tested, alternate.name)) return;
  const marker = markerIn(fallback);
  if (marker) noteAlias(name, value, context, marker);
  if (!isFull(consequent)) return;
  context.reading.finally.push(() =>
    withParameter(value, context, (parameter) => (parameter.hasFullDefault = true)),
  );
}
