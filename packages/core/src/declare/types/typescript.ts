// Types become the same terms as expressions: a type stands for any value of that type.
import type * as t from '@babel/types';
import { type Context, docOf, type Hint, importTerm, nameTerm } from '../context.js';
import { addFunction, readFunction } from '../source/functions.js';
import { type Doc, docType, tagsOfProperty } from './jsdoc.js';
import { childScope, give, slot } from '../scope.js';
import { field, isName, keyOf, stringOf } from '../syntax.js';
import {
  ANY_KEY,
  BOOLEAN,
  builtin,
  CALL,
  CONSTRUCT,
  type FunctionTerm,
  type Instance,
  instance,
  member,
  NONE,
  NOTHING,
  NUMBER,
  OBJECT,
  type ObjectTerm,
  resultOf,
  STRING,
  type Tag,
  type Term,
  TYPE,
  type TypeParameter,
  UNKNOWN,
  variable,
} from '../terms.js';

const KEYWORDS: Readonly<Record<string, Term>> = {
  TSStringKeyword: STRING,
  TSNumberKeyword: NUMBER,
  TSBooleanKeyword: BOOLEAN,
  TSObjectKeyword: OBJECT,
  TSUndefinedKeyword: NOTHING,
  TSNullKeyword: NOTHING,
  TSVoidKeyword: NOTHING,
  TSNeverKeyword: NOTHING,
  StringLiteral: STRING,
  NumericLiteral: NUMBER,
  BooleanLiteral: BOOLEAN,
};

export function readType(node: t.Node, context: Context, hint?: Hint): Term {
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSOptionalType':
    case 'NullableTypeAnnotation':
      return readType(node.typeAnnotation, context, hint);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? readType(node.typeAnnotation, context) : UNKNOWN;
    case 'TSLiteralType':
      return readType(node.literal, context);
    case 'TSTypeReference': {
      const term = instance(entity(node.typeName, TYPE, context), readTypeArgs(node, context));
      return withKeys(term, node.typeName, node);
    }
    case 'GenericTypeAnnotation':
      return instance(entity(node.id, '', context));
    case 'TSTypeQuery':
      return { kind: 'like', value: entity(node.exprName, '', context) };
    case 'TSImportType':
      return instance(entity(node, TYPE, context), readTypeArgs(node, context));
    case 'TSThisType':
      return context.self;
    case 'TSArrayType':
      return builtin('Array', readType(node.elementType, context));
    case 'TSTupleType': {
      const restAt = node.elementTypes.findIndex(({ type }) => type === 'TSRestType');
      const fixed = node.elementTypes.slice(0, restAt < 0 ? undefined : restAt);
      const members = fixed.map(
        (type, index) => [String(index), variable(undefined, readType(type, context))] as const,
      );
      return { kind: 'object', members: new Map(members), base: UNKNOWN, isType: true };
    }
    case 'TSNamedTupleMember':
      return readType(node.elementType, context);
    case 'TSUnionType':
    case 'TSIntersectionType':
      return {
        kind: node.type === 'TSUnionType' ? 'union' : 'intersection',
        options: node.types.map((type) => readType(type, context, hint)),
      };
    case 'TSIndexedAccessType': {
      const index = node.indexType;
      const key = index.type === 'TSLiteralType' ? keyOf(index.literal) : undefined;
      return member(readType(node.objectType, context), key ?? ANY_KEY);
    }
    case 'TSFunctionType':
      return readFunction(node, context, hint);
    case 'TSConstructorType':
      return {
        kind: 'object',
        members: new Map([[CONSTRUCT, variable(readFunction(node, context, hint))]]),
      };
    case 'TSTypeLiteral':
      return readSignatures(node.members, context, hint?.name);
    default:
      return KEYWORDS[node.type] ?? UNKNOWN;
  }
}

/** Notes which properties `Pick` or `Omit` leaves. With keys that are no literals, none is certain. */
function withKeys(term: Instance, name: t.Node, node: t.Node): Instance {
  if (!isName(name, 'Pick') && !isName(name, 'Omit')) return term;
  const list = field<{ params: t.Node[] }>(node, 'typeArguments', 'typeParameters')?.params[1];
  const keys = (list?.type === 'TSUnionType' ? list.types : [list]).map((key) =>
    key?.type === 'TSLiteralType' ? keyOf(key.literal) : undefined,
  );
  const known = keys.filter((key) => key !== undefined);
  if (isName(name, 'Pick')) return { ...term, keeps: { only: known } };
  return { ...term, keeps: known.length < keys.length ? { only: [] } : { except: known } };
}

/** The `s is Box` in a function's return type. */
export function readPredicate(node: t.Node, context: Context): FunctionTerm['predicate'] {
  if (node.type === 'TSTypeAnnotation') return readPredicate(node.typeAnnotation, context);
  if (node.type !== 'TSTypePredicate' || !node.typeAnnotation) return undefined;
  const subject = keyOf(node.parameterName) ?? 'this';
  return { subject, type: readType(node.typeAnnotation, context), asserts: node.asserts === true };
}

/** The declared type of a parameter, variable or field, if it has one. */
export function declaredType(node: object, context: Context, hint?: Hint): Term | undefined {
  const annotation = field<t.Node>(node, 'typeAnnotation');
  return annotation && readType(annotation, context, hint);
}

/** `A.B.C`, where only the last part is looked up among types. */
export function entity(node: t.Node, prefix: string, context: Context): Term {
  const part = (object: t.Node, name: t.Node): Term =>
    member(entity(object, '', context), prefix + keyOf(name));
  switch (node.type) {
    case 'Identifier':
      return node.name === 'this' ? context.self : nameTerm(prefix + node.name, context);
    case 'ThisExpression':
      return context.self;
    case 'TSQualifiedName':
      return part(node.left, node.right);
    case 'MemberExpression':
      return part(node.object, node.property);
    case 'QualifiedTypeIdentifier':
      return part(node.qualification, node.id);
    case 'TSImportType': {
      const source = field<t.Node>(node, 'source', 'argument');
      const specifier = stringOf(source?.type === 'TSLiteralType' ? source.literal : source);
      if (specifier === undefined) return UNKNOWN;
      return imported(specifier, node.qualifier ? pathOf(node.qualifier) : [], prefix, context);
    }
    default:
      return UNKNOWN;
  }
}

export function pathOf(node: t.Node): string[] {
  if (node.type === 'TSQualifiedName') return [...pathOf(node.left), node.right.name];
  return [keyOf(node) ?? ''];
}

function imported(specifier: string, path: string[], prefix: string, context: Context): Term {
  return path.reduce<Term>(
    (object, name, index) => member(object, index === path.length - 1 ? prefix + name : name),
    { kind: 'interop', module: importTerm(specifier, 'import', context) },
  );
}

/** In JavaScript, adds what JSDoc says about a value to what its code says. */
export function withDocType(
  value: Term,
  doc: Doc | undefined,
  context: Context,
  ...subject: ['param', string] | ['type' | 'return']
): Term {
  if (!doc || context.reading.source.syntax === 'typescript') return value;
  const type = docType(doc, subject[0], subject[1]);
  if (!type) return value;
  const [first = '', ...rest] = type.path;
  const named = type.specifier
    ? imported(type.specifier, type.path, TYPE, context)
    : rest.reduce(member, nameTerm(first, context));
  return { kind: 'intersection', options: [instance(named), { kind: 'known', value }] };
}

export function readTypeArgs(
  node: object,
  context: Context,
  name = 'typeArguments',
  inBabel7 = 'typeParameters',
): readonly Term[] {
  const list = field<{ params: t.Node[] }>(node, name, inBabel7);
  return list ? list.params.map((type) => readType(type, context)) : NONE;
}

/** Declares a node's type parameters in the context's scope. */
export function declareTypeParams(node: object, context: Context): readonly TypeParameter[] {
  const list = field<{ params: t.Node[] }>(node, 'typeParameters');
  if (!list) return NONE;
  return list.params.map((param) => {
    const bound = field<t.Node>(param, 'constraint');
    const name = field<string | t.Identifier>(param, 'name') ?? '';
    const term: TypeParameter = {
      kind: 'typeParameter',
      fallback: bound ? readType(bound, context) : UNKNOWN,
    };
    const key = typeof name === 'string' ? name : name.name;
    context.scope.names.set(
      param.type === 'TSTypeParameter' ? TYPE + key : key,
      variable({ kind: 'generic', typeParams: [], body: term }),
    );
    return term;
  });
}

export function declareType(
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration,
  outer: Context,
  doc: Doc | undefined,
): void {
  const context = { ...outer, scope: childScope(outer.scope) };
  const typeParams = declareTypeParams(node, context);
  const body =
    node.type === 'TSInterfaceDeclaration'
      ? readInterface(node, context)
      : readType(node.typeAnnotation, context, { doc, name: node.id.name });
  give(slot(outer.scope.names, TYPE + node.id.name), { kind: 'generic', typeParams, body });
}

/** The types after an interface's `extends` or a class's `implements`. */
export function readHeritage(
  nodes: readonly t.Node[] | null | undefined,
  context: Context,
): Term[] {
  return (nodes ?? []).flatMap((node) => {
    const name = field<t.Node>(node, 'expression');
    if (!name) return [];
    return withKeys(instance(entity(name, TYPE, context), readTypeArgs(node, context)), name, node);
  });
}

function readInterface(node: t.TSInterfaceDeclaration, context: Context): ObjectTerm {
  const self: TypeParameter = { kind: 'typeParameter', fallback: UNKNOWN };
  const body = readSignatures(node.body.body, { ...context, self }, node.id.name);
  const bases = readHeritage(node.extends, context);
  if (bases.length > 0) body.base = { kind: 'intersection', options: bases };
  body.self = self;
  return (self.fallback = body);
}

function readSignatures(nodes: t.TSTypeElement[], context: Context, owner = ''): ObjectTerm {
  const members: ObjectTerm['members'] = new Map();
  const tags: Tag[] = [];
  for (const node of nodes) {
    const doc = docOf(node, context);
    if (node.type === 'TSIndexSignature') {
      slot(members, ANY_KEY).type = declaredType(node, context);
    } else if (!('key' in node)) {
      const key = node.type === 'TSCallSignatureDeclaration' ? CALL : CONSTRUCT;
      addFunction(slot(members, key), readFunction(node, context, { doc, name: owner }));
    } else {
      const key = keyOf(node.key, node.computed);
      if (key === undefined) continue;
      const hint = { doc, name: owner ? `${owner}.${key}` : key };
      if (node.type === 'TSPropertySignature') {
        slot(members, key).type = declaredType(node, context, hint) ?? UNKNOWN;
        if (doc && !doc.used) tags.push(...tagsOfProperty(doc, key));
      } else if (node.kind === 'get') {
        slot(members, key).type = resultOf(readFunction(node, context));
      } else if (node.kind !== 'set') {
        addFunction(slot(members, key), readFunction(node, context, hint));
      }
    }
  }
  return { kind: 'object', members, isType: true, tags: tags.length > 0 ? tags : NONE };
}
