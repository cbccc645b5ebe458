import type * as t from '@babel/types';
import {
  type Context,
  type Frame,
  type Hint,
  noteConversion,
  noteUse,
  placeOf,
} from '../context.js';
import { readAll, readKept } from './expressions.js';
import { guardsInFunction, NO_GUARDS } from './guards.js';
import { bind, bindProperties } from './patterns.js';
import { addProperty, isFull, markerIn } from './properties.js';
import { childScope, give, slot } from '../scope.js';
import { field, isName } from '../syntax.js';
import {
  builtin,
  type ClassTerm,
  type FunctionTerm,
  mayAskByMarker,
  NONE,
  type Parameter,
  type Property,
  resultOf,
  type Term,
  THIS,
  UNKNOWN,
  type Variable,
  variable,
} from '../terms.js';
import {
  declaredType,
  declareTypeParams,
  readPredicate,
  readType,
  withDocType,
} from '../types/typescript.js';

/** What a method knows beyond a plain function. */
export interface MethodHint extends Hint {
  readonly parent?: Term;
  readonly constructing?: ClassTerm | undefined;
  readonly overrides?: Term | undefined;
}

/** Reads any function, method or TypeScript signature. */
export function readFunction(node: t.Node, outer: Context, hint: MethodHint = {}): FunctionTerm {
  const { reading } = outer;
  const body = field<t.Node>(node, 'body');
  const id = field<t.Identifier>(node, 'id');
  const named = node.type === 'FunctionExpression' && id ? childScope(outer.scope) : undefined;
  const scope = childScope(named ?? outer.scope);
  let context: Context = { ...outer, scope, guards: NO_GUARDS };
  const typeParams = declareTypeParams(node, context);
  const term: FunctionTerm = {
    kind: 'function',
    name: id?.name ?? hint.name ?? '',
    place: placeOf(field<t.Node>(node, 'key', 'id') ?? node, reading.source),
    tags: hint.doc?.tags ?? NONE,
    hasBody: body !== undefined,
    params: [],
    typeParams,
    result: UNKNOWN,
    overloads: NONE,
  };
  if (hint.doc) hint.doc.used = true;
  if (hint.overrides && body) term.overrides = hint.overrides;
  if (field(node, 'generator')) reading.generators.add(term);
  if (id) named?.names.set(id.name, variable(term));

  let params = field<t.Node[]>(node, 'params', 'parameters') ?? [];
  const thisParam = isName(params[0], 'this') ? params[0] : undefined;
  if (thisParam) params = params.slice(1);
  term.thisType = thisParam && declaredType(thisParam, context);
  if (body && node.type !== 'ArrowFunctionExpression') {
    const expectedThis: Term | undefined = hint.expected && {
      kind: 'parameter',
      of: hint.expected,
      index: THIS,
    };
    const self = term.thisType ?? hint.self ?? expectedThis;
    context = {
      ...context,
      self: self ?? (term.self = variable(UNKNOWN)),
      parent: hint.parent ?? UNKNOWN,
      callers: [term, ...outer.callers.slice(0, 1)],
      constructing: hint.constructing,
    };
  }
  term.params = params.map((param, index) => readParameter(param, index, context, hint));
  if (term.tags.length > 0 || mayAskByMarker(term)) {
    reading.notes.functions.push(term);
  }

  const returnType = field<t.Node>(node, 'returnType', 'typeAnnotation');
  const declared = returnType && readType(returnType, context);
  const predicate = returnType && readPredicate(returnType, context);
  if (predicate) term.predicate = predicate;
  if (!body) {
    term.result = declared ?? UNKNOWN;
    return term;
  }
  const expectedResult = declared ?? (hint.expected && resultOf(hint.expected));
  const frame: Frame = { term, body, returns: [], expectedResult };
  // An expression declares nothing.
  const varScope = body.type === 'BlockStatement' ? childScope(scope) : scope;
  context = { ...context, scope: varScope, varScope, frame, guards: guardsInFunction(node, outer) };
  if (body.type === 'BlockStatement') {
    readAll(body.body, context);
  } else {
    const value = readKept(body, context, { expected: expectedResult, fixed: true });
    frame.returns.push(value);
    noteConversion(body, value, expectedResult, context);
  }
  term.result = declared ?? withDocType(inferredResult(node, frame), hint.doc, outer, 'return');
  return term;
}

function inferredResult(node: t.Node, { returns }: Frame): Term {
  if (field(node, 'generator')) return UNKNOWN;
  const value: Term = { kind: 'union', options: returns };
  return field(node, 'async') ? builtin('Promise', { kind: 'await', value }) : value;
}

function readParameter(param: t.Node, index: number, context: Context, hint: Hint): Parameter {
  readAll(field<t.Node[]>(param, 'decorators'), context);
  const node = param.type === 'TSParameterProperty' ? param.parameter : param;
  if (node !== param) readAll(field<t.Node[]>(node, 'decorators'), context);
  const rest = node.type === 'RestElement';
  const target = rest ? node.argument : node.type === 'AssignmentPattern' ? node.left : node;
  const name = target.type === 'Identifier' ? target.name : undefined;
  const declared = declaredType(rest ? node : target, context);
  const fallback =
    node.type === 'AssignmentPattern'
      ? readKept(node.right, context, { expected: declared, name })
      : undefined;
  const marker = markerIn(fallback);
  const { notes } = context.reading;
  if (marker) notes.defaults.add(marker);
  if (
    node.type === 'AssignmentPattern' &&
    (fallback?.kind === 'name' || fallback?.kind === 'member')
  ) {
    noteUse(node.right, fallback, 'default', context, declared);
  }

  // TypeScript takes `log = new Logger()` as a declaration of the type; JavaScript does not.
  const typed = context.reading.source.syntax === 'typescript';
  const type = declared ?? (typed && fallback?.kind === 'call' && !marker ? fallback : undefined);
  let value: Term = UNKNOWN;
  if (!rest && hint.args) value = hint.args[index] ?? UNKNOWN;
  else if (!rest && hint.expected) value = { kind: 'parameter', of: hint.expected, index };
  if (fallback && hint.args) value = { kind: 'union', options: [value, fallback] };

  let properties: readonly Property[] = NONE;
  if (target.type === 'ObjectPattern' && !rest) {
    properties = bindProperties(target, type ?? value, context, context.scope);
  } else if (name === undefined) {
    bind(target, type ?? value, context, context.scope);
  } else {
    const declaration = slot(context.scope.names, name);
    declaration.type = type;
    give(declaration, withDocType(value, hint.doc, context, 'param', name));
  }
  const optional = fallback !== undefined || field(target, 'optional') !== undefined;
  const arity = rest ? 'rest' : optional ? 'optional' : 'required';
  const own = name === undefined ? name : context.scope.names.get(name);
  const hasDefault = fallback !== undefined;
  const parameter: Parameter = { name, type, arity, hasDefault, marker, variable: own };
  if (node.type === 'AssignmentPattern' && isFull(node.right)) parameter.hasFullDefault = true;
  for (const property of properties) addProperty(parameter, property, context.reading);
  return parameter;
}

/** Adds a function to what `holder` holds. Signatures just before it become its overloads. */
export function addFunction(holder: Variable, term: FunctionTerm): void {
  const previous = holder.values.at(-1);
  if (previous?.kind === 'function' && !previous.hasBody) {
    term.overloads = [...previous.overloads, previous];
    holder.values.pop();
  }
  give(holder, term);
}
