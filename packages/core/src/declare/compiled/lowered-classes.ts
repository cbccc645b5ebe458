// Classes and fields as compilers write them for older targets.
import type * as t from '@babel/types';
import { argumentUseOf } from '../source/argument-use.js';
import { type CallNode, type Context, docOf, type Hint, write } from '../context.js';
import { read } from '../source/expressions.js';
import { isHelper } from './helpers.js';
import { unalias } from '../scope.js';
import { countMentions, isMember, isName, keyOf, propertyOf, stringOf } from '../syntax.js';
import {
  type Call,
  instance,
  member,
  NOTHING,
  resultOf,
  type Term,
  UNKNOWN,
  variable,
} from '../terms.js';

/** Reads the call if it is a helper that builds a class, else returns `undefined`. */
export function readClassHelper(
  node: t.CallExpression,
  context: Context,
  hint: Hint | undefined,
): Term | undefined {
  const { callee } = node;
  const [first, second, third] = node.arguments;
  if (!first) return undefined;
  const is = (kind: Parameters<typeof isHelper>[1]): boolean => isHelper(callee, kind, context);
  const isFunction = first.type === 'Identifier' || first.type === 'FunctionExpression';

  // _createClass(Logger, [{ key: 'info', value: function info() {} }], [ …statics ])
  if (isFunction && isDescriptors(second) && isDescriptors(third) && is('createClass')) {
    const term = read(first, context, hint);
    const target = term.kind === 'function' ? variable(term) : term;
    readDescriptors(second, member(target, 'prototype'), instance(target), context);
    readDescriptors(third, target, target, context);
    return target;
  }
  // _inherits(Sound, _Base)
  if (first.type === 'Identifier' && second?.type === 'Identifier' && !third && is('inherits')) {
    const [subclass, base] = [read(first, context), read(second, context)];
    // First, because the constructor above this call needs to know that it has a base.
    context.reading.finally.unshift(() => {
      const term = unalias(subclass);
      if (term.kind === 'function') term.base = base;
    });
    return UNKNOWN;
  }
  // _defineProperty(this, 'info', (message, at = caller()) => {})
  const key = stringOf(second);
  const isOwner = first.type === 'ThisExpression' || first.type === 'Identifier';
  if (isOwner && key !== undefined && third && !isMember(callee) && is('defineField')) {
    const value = read(third, context, { name: key, doc: docOf(node, context) });
    write(member(read(first, context), key), value, context);
    return UNKNOWN;
  }
  // __name(() => {}, 'log') and Logger = __decorate([…], Logger)
  if (key !== undefined && !third && is('keepName')) return read(first, context, hint);
  if (first.type === 'ArrayExpression' && second && !third && is('decorate')) {
    read(first, context);
    const decorated = read(second, context);
    return decorated.kind === 'name' ? NOTHING : UNKNOWN;
  }
  return undefined;
}

function isDescriptors(node: t.Node | undefined): boolean {
  if (!node || node.type === 'NullLiteral') return true;
  return (
    node.type === 'ArrayExpression' && node.elements.every((entry) => partsOf(entry).has('key'))
  );
}

function partsOf(node: t.Node | null): Map<string | undefined, t.ObjectProperty> {
  const properties = node?.type === 'ObjectExpression' ? node.properties : [];
  return new Map(
    properties.flatMap((part) => (part.type === 'ObjectProperty' ? [[keyOf(part.key), part]] : [])),
  );
}

function readDescriptors(list: t.Node | undefined, into: Term, self: Term, context: Context): void {
  for (const entry of list?.type === 'ArrayExpression' ? list.elements : []) {
    const parts = partsOf(entry);
    const name = stringOf(parts.get('key')?.value);
    for (const [role, part] of parts) {
      const doc = docOf(part, context) ?? (entry ? docOf(entry, context) : undefined);
      const term = read(part.value, context, { name, doc, self });
      if (name === undefined || (role !== 'value' && role !== 'get')) continue;
      write(member(into, name), role === 'get' ? resultOf(term) : term, context);
      if (role === 'value' && self.kind === 'instance') {
        noteLoweredMethod(self.of, name, term, context);
      }
    }
  }
}

/** `Sub.prototype.info = method`, which overrides if `Sub` turns out to have a base. */
export function noteLoweredMethod(owner: Term, name: string, method: Term, context: Context): void {
  if (method.kind !== 'function') return;
  context.reading.finally.push(() => {
    const subclass = unalias(owner);
    if (subclass.kind !== 'function' || !subclass.base) return;
    // It would see an added argument, and only a method in a class can be given a prologue.
    if (context.reading.notes.argumentsSeen.has(method) && !method.argumentUse?.prologue) return;
    method.overrides = member(instance(subclass.base), name);
  });
}

/**
 * An ES5 subclass without a constructor of its own hands all its arguments on:
 * `_super.apply(this, arguments)`, `_callSuper(this, Sound, arguments)`, or, when it has fields,
 * `_callSuper(this, Sound, [].concat(args))` after copying them into `args`.
 */
export function noteCompilerCalls(node: CallNode, call: Call, { frame, reading }: Context): void {
  const last = node.arguments.at(-1);
  if (!frame || node.arguments[0]?.type !== 'ThisExpression' || !last) return;
  const { term, body } = frame;
  const [rest, ...others] = term.params;
  if (others.length > 0 || (rest && rest.arity !== 'rest')) return;
  const name = rest?.name ?? 'arguments';
  if (!isName(withoutCopy(last), name)) return;
  reading.finally.push(() => {
    // The copy mentions its array twice. Any further mention would notice an extra argument.
    if (!term.base || countMentions(body, name) !== (rest ? 3 : 1)) return;
    argumentUseOf(term).kind = 'transparent';
    reading.notes.compilerCalls.add(call);
  });
}

/** The `args` in `[].concat(args)` or `_toConsumableArray(args)`. */
function withoutCopy(node: t.Node): t.Node | undefined {
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return node;
  const { callee } = node;
  const start = isMember(callee) && propertyOf(callee) === 'concat' ? callee.object : undefined;
  const isCopy = start
    ? start.type === 'ArrayExpression' && start.elements.length === 0
    : !isMember(callee);
  return isCopy ? node.arguments[0] : node;
}
