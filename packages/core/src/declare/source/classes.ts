import type * as t from '@babel/types';
import { type Context, docOf, type Hint, noteConversion, placeOf } from '../context.js';
import { read, readAll, readKept } from './expressions.js';
import { addFunction, readFunction } from './functions.js';
import { isWithin, spanOf } from '../notes.js';
import { childScope, give, slot } from '../scope.js';
import { noteArgumentUse } from './argument-use.js';
import { field, keyOf } from '../syntax.js';
import {
  type ClassTerm,
  instance,
  member,
  resultOf,
  TYPE,
  type TypeParameter,
  UNKNOWN,
  type Variable,
  variable,
} from '../terms.js';
import {
  declaredType,
  declareTypeParams,
  readHeritage,
  readTypeArgs,
  withDocType,
} from '../types/typescript.js';

type Method = t.ClassMethod | t.ClassPrivateMethod | t.TSDeclareMethod;
type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function readClass(node: t.Class, outer: Context, hint?: Hint): ClassTerm {
  readAll(node.decorators, outer);
  const context = {
    ...outer,
    scope: childScope(outer.scope),
    privates: privatesOf(node, outer),
    guards: [],
  };
  const self: TypeParameter = { kind: 'typeParameter', fallback: UNKNOWN };
  const term: ClassTerm = {
    kind: 'class',
    name: node.id?.name ?? hint?.name ?? '',
    place: placeOf(node.id ?? node, outer.reading.source),
    typeParams: declareTypeParams(node, context),
    self,
    base: node.superClass ? read(node.superClass, context) : undefined,
    baseTypeArgs: readTypeArgs(node, context, 'superTypeArguments', 'superTypeParameters'),
    interfaces: readHeritage(node.implements, context),
    members: new Map(),
    statics: new Map(),
    assigned: new Map(),
    construct: undefined,
  };
  // A declaration's name also brings what merges with it: an interface, a namespace.
  const declared = node.type === 'ClassDeclaration' && node.id?.name;
  const typed = outer.reading.source.syntax === 'typescript';
  self.fallback = instance(
    declared ? { kind: 'name', name: (typed ? TYPE : '') + declared, scope: outer.scope } : term,
  );
  if (node.id) {
    const { names } = declared ? outer.scope : context.scope;
    give(slot(names, node.id.name), term);
    if (typed) give(slot(names, TYPE + node.id.name), term);
  }
  outer.reading.classes.set(self, term);
  outer.reading.notes.classes.push(term);

  const base = term.base ?? UNKNOWN;
  const sides = {
    instance: { ...context, self, parent: instance(base, term.baseTypeArgs) },
    static: { ...context, self: { kind: 'like', value: term } as const, parent: base },
  };
  for (const element of node.body.body) {
    if (element.type === 'TSIndexSignature') continue;
    if (element.type === 'StaticBlock') {
      const scope = childScope(context.scope);
      readAll(element.body, { ...sides.static, scope, varScope: scope, frame: undefined });
      continue;
    }
    readAll(element.decorators, context);
    if (field(element, 'computed')) read(element.key, context);
    const side = element.static ? sides.static : sides.instance;
    if ('params' in element) readMethod(element, term, side);
    else readField(element, term, side);
  }
  return term;
}

function privatesOf(node: t.Class, { privates }: Context): Context['privates'] {
  const own = node.body.body.flatMap((element): [string, string][] =>
    'key' in element && element.key.type === 'PrivateName'
      ? [[`#${element.key.id.name}`, `#${element.key.id.name}@${node.start}`]]
      : [],
  );
  return own.length > 0 ? new Map([...privates, ...own]) : privates;
}

function holderOf(
  node: Method | Field,
  owner: ClassTerm,
  context: Context,
): { holder: Variable; hint: Hint } {
  const key = keyOf(node.key, field(node, 'computed'));
  const members = node.static ? owner.statics : owner.members;
  const holder = key === undefined ? variable() : slot(members, context.privates.get(key) ?? key);
  return { holder, hint: { name: `${owner.name}.${key}`, doc: docOf(node, context) } };
}

function readField(node: Field, owner: ClassTerm, context: Context): void {
  const { holder, hint } = holderOf(node, owner, context);
  holder.type = declaredType(node, context, hint);
  const value = node.value && readKept(node.value, context, { ...hint, expected: holder.type });
  // Without a type of its own, a field is known to the base's methods by the base's.
  const key = owner.base && keyOf(node.key, field(node, 'computed'));
  const known = holder.type ?? (key === undefined ? key : member(context.parent, key));
  if (node.value && value) noteConversion(node.value, value, known, context);
  if (value) give(holder, withDocType(value, hint.doc, context, 'type'));
  if (holder.type && value?.kind === 'function') {
    holder.type = { kind: 'typed', type: holder.type, value };
  } else if (
    value &&
    (value.kind === 'call' || field(node, 'readonly')) &&
    context.reading.source.syntax === 'typescript'
  ) {
    holder.type ??= value;
  }
}

function readMethod(node: Method, owner: ClassTerm, context: Context): void {
  const { self, parent } = context;
  if (node.kind === 'constructor') return readConstructor(node, owner, context);
  const { holder, hint } = holderOf(node, owner, context);
  const key = owner.base && node.kind === 'method' && keyOf(node.key, node.computed);
  const { notes } = context.reading;
  const mayOverride = key && node.type === 'ClassMethod' && !isWithin(spanOf(node), notes.skipped);
  const overrides = mayOverride ? member(parent, key) : undefined;
  const term = readFunction(node, context, { ...hint, self, parent, overrides });
  if (mayOverride) {
    noteArgumentUse(node, term, context);
    notes.overrides.push({ ...spanOf(node), method: term });
  }
  if (node.kind === 'get') holder.type = resultOf(term);
  else if (node.kind !== 'set') addFunction(holder, term);
}

function readConstructor(node: Method, owner: ClassTerm, context: Context): void {
  const { self, parent } = context;
  const doc = docOf(node, context);
  const term = readFunction(node, context, {
    name: owner.name,
    doc,
    self,
    parent,
    constructing: owner,
  });
  if (owner.construct) term.overloads = [...owner.construct.overloads, owner.construct];
  owner.construct = term;
  if (owner.base && node.type === 'ClassMethod') noteArgumentUse(node, term, context);
  node.params.forEach((param, index) => {
    const { name, type } = term.params[index] ?? {};
    if (param.type === 'TSParameterProperty' && name) {
      slot(owner.members, name).type = type ?? UNKNOWN;
    }
  });
}
