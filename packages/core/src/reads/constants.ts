// What an expression stands for, through constants, imports, choices and the members of constant
// objects and enums. Whatever cannot be followed stands for itself.
import type * as t from '@babel/types';
import {
  field,
  isMember,
  isName,
  isPath,
  isWrapper,
  keyOf,
  propertyOf,
  stringOf,
} from '../declare/syntax.js';
import type { Compilation } from '../sites/compilation.js';
import { upwards } from '../sites/tree.js';
import { type Exported, importedAs } from './imports.js';
import { keepsNoElement, listBehind, loopThrough } from './iteration.js';
import { type Code, parentOf, partOf } from './read.js';
import {
  type Binding,
  bindingOf,
  isSeenElsewhere,
  isWritten,
  mentionsOf,
  outermost,
} from './scopes.js';

export interface Constant extends Code {
  /** It was taken out of an object that other code may change. */
  readonly mayChange?: boolean;
  /** Out of how many objects it was taken, one inside the other. */
  readonly depth?: number;
  /** The variables that it was reached through. */
  readonly holders?: readonly Binding[];
}

/** Enough for any real constant, and it ends a cycle. */
const MOST_STEPS = 2000;

function isFrozen({ at }: Code): boolean {
  const outer = at.parent?.node;
  return outer?.type === 'CallExpression' && isPath(outer.callee, 'Object', 'freeze');
}

function isAsConst({ at }: Code): boolean {
  const cast = [...upwards(at)].find(
    ({ node }) => !/^(Object|Array|Parenth)/.test(node.type),
  )?.node;
  const type = cast?.type === 'TSAsExpression' ? cast.typeAnnotation : undefined;
  return type?.type === 'TSTypeReference' && isName(type.typeName, 'const');
}

const leftAlone = new WeakMap<object, boolean>();

/** Whether its module does nothing with the object but to export it and to read its members. */
function isLeftAlone(holder: Binding): boolean {
  const { reads } = mentionsOf(holder);
  if (!leftAlone.has(reads)) leftAlone.set(reads, reads.every(onlyReadsMembers));
  return leftAlone.get(reads) === true;
}

function onlyReadsMembers(mention: Code): boolean {
  let use = outermost(mention);
  if (use.at.parent?.node.type.startsWith('Export') || loopThrough(use)) return true;
  if (use.at.key !== 'object') return false;
  while (use.at.key === 'object') use = outermost(parentOf(use));
  return use.at.key !== 'callee' && !isWritten(use.at);
}

/** Whether no code could change one of the object's own members. */
function isFixed(object: Constant): boolean {
  const { at, holders = [], depth = 0 } = object;
  if (at.node.type === 'TSEnumDeclaration' || isFrozen(object)) return true;
  // `as const` speaks only to the type checker, which `Object.assign` gets past.
  if (!holders.every(isLeftAlone)) return false;
  if (isAsConst(object)) return true;
  // Any module that imports a plain object may change it, and so may whoever is handed a part of one.
  const keepsItsElements = (holder: Binding): boolean =>
    !!listBehind(holder) ||
    mentionsOf(holder).reads.every((mention) => keepsNoElement(outermost(mention), isLeftAlone));
  return (
    !holders.some(isShared) && (depth === 0 || (depth === 1 && holders.every(keepsItsElements)))
  );
}

function isShared(holder: Binding): boolean {
  const isExport = ({ at }: Code): boolean => !!at.parent?.node.type.startsWith('Export');
  return (
    holder.declaration.type === 'ImportDeclaration' ||
    isSeenElsewhere(holder) ||
    mentionsOf(holder).reads.map(outermost).some(isExport)
  );
}

/** The values in an object, an array or an enum: the one under `key`, or all of them without one. */
function membersOf(object: Constant, key: string | undefined): t.Node[] | undefined {
  const { node } = object.at;
  let entries: (readonly [key: string | undefined, value: t.Node | null | undefined])[];
  if (node.type === 'TSEnumDeclaration') {
    const members = field<t.TSEnumMember[]>(field(node, 'body') ?? node, 'members') ?? [];
    entries = members.map(({ id, initializer }) => [
      keyOf(id),
      // Any other value may name a member, which no scope of ours has.
      stringOf(initializer) === undefined ? undefined : initializer,
    ]);
  } else if (
    !isFrozen(object) &&
    !isAsConst(object) &&
    !(object.holders ?? []).every(isLeftAlone)
  ) {
    return undefined;
  } else if (node.type === 'ArrayExpression') {
    entries = node.elements.map((element, index) => [String(index), element]);
  } else if (node.type === 'ObjectExpression') {
    entries = node.properties.map((entry) =>
      entry.type === 'ObjectProperty'
        ? [keyOf(entry.key, entry.computed), entry.value]
        : ['', entry],
    );
  } else return undefined;
  // A spread or a computed key may put anything anywhere.
  const isPlain = entries.every(
    ([name, value]) => name !== undefined && value?.type !== 'SpreadElement',
  );
  const wanted = entries.filter(([name]) => key === undefined || name === key);
  const values = wanted.flatMap(([, value]) => value ?? []);
  return isPlain && values.length > 0 && values.length === wanted.length ? values : undefined;
}

/**
 * The expressions of which the code is one: literals, objects, functions, or what stays unknown. With
 * `isList`, those of which one of its elements is.
 */
export function constantsOf(start: Code, compilation: Compilation, isList = false): Constant[] {
  let steps = 0;

  const behind = (exported: Exported | undefined, use: Constant): Constant[] => {
    if (!exported || ++steps > MOST_STEPS) return [use];
    if ('tree' in exported) return follow({ ...use, ...exported });
    const { name, scope, declaration, mayBeHidden } = exported;
    if (mayBeHidden) return [use];
    const next = { ...use, holders: [...(use.holders ?? []), exported] };
    if (declaration.type === 'ImportDeclaration') {
      return behind(importedAs(exported, undefined, compilation), next);
    }
    if (declaration.type === 'TSEnumDeclaration' || declaration.type === 'FunctionDeclaration') {
      const isDeclaredAgain = mentionsOf(exported).writes.length > 1;
      return isDeclaredAgain ? [use] : [{ ...next, ...partOf(scope, declaration) }];
    }
    const { list, key } = listBehind(exported) ?? {};
    if (list && key === undefined) return elementsOf(list, next);
    if (list) return elementsOf(list, use).flatMap((element) => inside(element, key, use));
    const isConstant = declaration.type === 'VariableDeclaration' && declaration.kind === 'const';
    const value = isConstant && declaration.declarations.find(({ id }) => isName(id, name))?.init;
    return value ? follow({ ...next, ...partOf(scope, value) }) : [use];
  };

  /** `code` takes a member out of `object`, and stands for itself if that cannot be followed. */
  const inside = (object: Constant, key: string | undefined, code: Constant): Constant[] => {
    const member = {
      depth: (object.depth ?? 0) + 1,
      mayChange: code.mayChange || object.mayChange || !isFixed(object),
      holders: [...(code.holders ?? []), ...(object.holders ?? [])],
    };
    const values = membersOf(object, key);
    return values?.flatMap((value) => follow({ ...member, ...partOf(object, value) })) ?? [code];
  };

  const elementsOf = (list: Code, element: Constant): Constant[] =>
    follow(list).flatMap((object) =>
      object.at.node.type === 'ArrayExpression' ? inside(object, undefined, element) : element,
    );

  const memberOf = (code: Constant, node: t.MemberExpression): Constant[] => {
    const key = propertyOf(node);
    const binding = node.object.type === 'Identifier' && bindingOf(node.object.name, code);
    const exported = binding && key !== undefined && importedAs(binding, key, compilation);
    if (exported) return behind(exported, code);
    return follow(partOf(code, node.object)).flatMap((object) => inside(object, key, code));
  };

  const follow = (code: Constant): Constant[] => {
    const { node } = code.at;
    const into = (part: t.Node): Constant[] => follow({ ...code, ...partOf(code, part) });
    if (++steps > MOST_STEPS) return [code];
    if (isWrapper(node)) return into(node.expression);
    if (node.type === 'Identifier') return behind(bindingOf(node.name, code), code);
    if (isMember(node)) return memberOf(code, node as t.MemberExpression);
    if (node.type === 'ConditionalExpression') {
      return [node.consequent, node.alternate].flatMap(into);
    }
    if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(into);
    const isFreeze = node.type === 'CallExpression' && isPath(node.callee, 'Object', 'freeze');
    return isFreeze && node.arguments[0] ? into(node.arguments[0]) : [code];
  };

  return isList ? elementsOf(start, partOf(start, { type: 'NullLiteral' })) : follow(start);
}
