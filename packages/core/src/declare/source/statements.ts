// Statements that declare a name or open a scope. The others only have their children read.
import type * as t from '@babel/types';
import { noteArrayVariable } from './arrays.js';
import { readClass } from './classes.js';
import { type Context, docOf, noteConversion } from '../context.js';
import { readModuleSyntax } from './esm.js';
import { read, readAll, readChildren, readKept } from './expressions.js';
import { addFunction, readFunction } from './functions.js';
import { afterAssertion, endGuards, inLoop, leaves, when } from './guards.js';
import type { Doc } from '../types/jsdoc.js';
import { noteLoweredIf, noteLoweredRest } from '../compiled/lowered-functions.js';
import { bind } from './patterns.js';
import { noteAlias } from './properties.js';
import { childScope, give, slot } from '../scope.js';
import { field, isMember } from '../syntax.js';
import { ELEMENT, member, type Scope, type Term, TYPE, UNKNOWN } from '../terms.js';
import { withComponentTags } from '../types/components.js';
import { declaredType, declareType, withDocType } from '../types/typescript.js';

/**
 * Returns false if the node is none of these statements. `doc` is the JSDoc of an `export` around
 * it.
 */
export function readStatement(node: t.Node, context: Context, doc?: Doc): boolean {
  switch (node.type) {
    case 'VariableDeclaration':
      declareVariables(node, context, doc ?? docOf(node, context));
      return true;
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      declareFunction(node, context, doc ?? docOf(node, context));
      return true;
    case 'ClassDeclaration':
      readClass(node, context);
      return true;
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      declareType(node, context, doc ?? docOf(node, context));
      return true;
    case 'TSEnumDeclaration':
      declareEnum(node, context);
      return true;
    case 'TypeAlias':
    case 'OpaqueType':
    case 'InterfaceDeclaration':
    case 'EnumDeclaration':
      give(slot(context.scope.names, node.id.name), UNKNOWN);
      return true;
    case 'ReturnStatement': {
      const hint = {
        expected: context.frame?.expectedResult,
        doc: docOf(node, context),
        fixed: true,
      };
      const value = node.argument && readKept(node.argument, context, hint);
      if (value) context.frame?.returns.push(value);
      if (node.argument && value) noteConversion(node.argument, value, hint.expected, context);
      return true;
    }
    case 'IfStatement':
      readIf(node, context);
      return true;
    case 'ForStatement':
      noteLoweredRest(node, context);
      readChildren(node, inLoop(node, nested(context)));
      return true;
    case 'WhileStatement':
      read(node.test, inLoop(node, context));
      read(node.body, when(node.test, true, inLoop(node, context)));
      return true;
    case 'DoWhileStatement':
      readChildren(node, inLoop(node, context));
      return true;
    case 'BlockStatement':
      readAll(node.body, nested(context));
      return true;
    case 'SwitchStatement':
      read(node.discriminant, context);
      readAll(node.cases, nested(context));
      return true;
    case 'SwitchCase':
      if (node.test) read(node.test, context);
      readAll(node.consequent, context);
      return true;
    case 'ForInStatement':
    case 'ForOfStatement':
      readLoop(node, inLoop(node, nested(context)));
      return true;
    case 'CatchClause': {
      const inner = nested(context);
      if (node.param) bind(node.param, UNKNOWN, inner, inner.scope);
      read(node.body, inner);
      return true;
    }
    case 'WithStatement':
      read(node.object, context);
      read(node.body, { ...context, scope: childScope(context.scope, 'with') });
      return true;
    default:
      return readModuleSyntax(node, context);
  }
}

/** Reads one of several statements, and gives the context of those after it. */
export function readInTurn(node: t.Node, context: Context): Context {
  if (node.type === 'IfStatement') return readIf(node, context);
  read(node, context);
  return node.type === 'ExpressionStatement' ? afterAssertion(node, context) : context;
}

function readIf(node: t.IfStatement, context: Context): Context {
  const { test, consequent, alternate } = node;
  read(test, context);
  const [passed, failed] = [when(test, true, context), when(test, false, context)];
  read(consequent, passed);
  const afterElse = alternate ? readInTurn(alternate, failed) : failed;
  noteLoweredIf(node, context);
  if (leaves(consequent)) return afterElse;
  return leaves(alternate) ? passed : context;
}

function nested(context: Context): Context {
  return { ...context, scope: childScope(context.scope) };
}

function scopeFor(node: t.VariableDeclaration, context: Context, name?: string): Scope {
  if (node.kind !== 'var') return context.scope;
  // `var x` in a function with a parameter `x` is that parameter.
  const parameters = context.frame && context.varScope.parent;
  return name !== undefined && parameters?.names.has(name) ? parameters : context.varScope;
}

function declareVariables(node: t.VariableDeclaration, context: Context, first?: Doc): void {
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    const doc = declarator === node.declarations[0] ? first : docOf(declarator, context);
    const name = id.type === 'Identifier' ? id.name : undefined;
    const written = declaredType(id, context, { doc, name });
    const type = written && !init ? withComponentTags(written, name, doc, context) : written;
    const fixed = id.type === 'ArrayPattern';
    const variable = init?.type === 'ArrayExpression' ? name : undefined;
    // A plain alias is always followed, and a pattern only looks into its value.
    const isAlias =
      node.kind === 'const' && !type && (isMember(init) || init?.type === 'Identifier');
    const readInit = isAlias || name === undefined ? read : readKept;
    const value = init && readInit(init, context, { doc, name, variable, fixed, expected: type });
    if (init && value) noteConversion(init, value, type, context);
    if (name === undefined) {
      bind(id, type ?? value ?? UNKNOWN, context, scopeFor(node, context));
      continue;
    }
    if (init) noteArrayVariable(name, init, context);
    if (value) noteAlias(name, value, context);
    if (init && node.kind === 'var') endGuards(name, init.end ?? 0, context);
    const declared = slot(scopeFor(node, context, name).names, name);
    declared.type ??=
      type && value && node.kind === 'const' ? { kind: 'typed', type, value } : type;
    if (value) give(declared, withDocType(value, doc, context, 'type'));
    else if (node.declare && !type) give(declared, UNKNOWN);
  }
}

function declareFunction(
  node: t.FunctionDeclaration | t.TSDeclareFunction,
  context: Context,
  doc: Doc | undefined,
): void {
  const term = readFunction(node, context, { doc });
  if (!node.id) return;
  addFunction(slot(context.scope.names, node.id.name), term);
  // In sloppy code, a function in a block also overwrites the name outside the block.
  if (context.scope !== context.varScope && context.reading.format !== 'esm') {
    give(slot(context.varScope.names, node.id.name), UNKNOWN);
  }
}

function declareEnum(node: t.TSEnumDeclaration, context: Context): void {
  for (const name of [node.id.name, TYPE + node.id.name]) {
    give(slot(context.scope.names, name), UNKNOWN);
  }
  const body = field<object>(node, 'body') ?? node;
  readAll(field<t.Node[]>(body, 'members'), context);
}

function readLoop(node: t.ForInStatement | t.ForOfStatement, context: Context): void {
  const source = read(node.right, context, { inspects: true });
  let element: Term = node.type === 'ForOfStatement' ? member(source, ELEMENT) : UNKNOWN;
  if (field(node, 'await')) element = { kind: 'await', value: element };
  const { left } = node;
  if (left.type !== 'VariableDeclaration') bind(left, element, context);
  else for (const { id } of left.declarations) bind(id, element, context, scopeFor(left, context));
  read(node.body, context);
}
