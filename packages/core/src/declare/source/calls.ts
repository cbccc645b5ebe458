import type * as t from '@babel/types';
import { noteAddition } from './arrays.js';
import { readLeft } from './chains.js';
import { callsOverridden, notePrologue, argumentUseOf } from './argument-use.js';
import { readModuleCall, readModuleHelper } from '../compiled/commonjs.js';
import { type CallNode, type Context, type Hint, noteUse, write } from '../context.js';
import { read, readDynamicImport, readPassed } from './expressions.js';
import { noteCompilerCalls, readClassHelper } from '../compiled/lowered-classes.js';
import { noteLoweredAsync } from '../compiled/lowered-functions.js';
import { type CallNote, isWithin, spanOf } from '../notes.js';
import { unguarded } from '../scope.js';
import { isFunctionValue, isPath, unwrap } from '../syntax.js';
import { ANY_KEY, type Call, member, resultOf, type Term, union, UNKNOWN } from '../terms.js';
import { wrapsComponent } from '../types/components.js';
import { readTypeArgs } from '../types/typescript.js';

export function readCall(node: CallNode, context: Context, hint: Hint | undefined): Term {
  const { callee: written, arguments: given, type } = node;
  const first = given[0];
  if (written.type === 'Import' && first) return readDynamicImport(first, given[1], context);
  const { notes, mayBeCompiled } = context.reading;
  if (type === 'CallExpression' && first) {
    const known =
      readObjectMethod(node, first, context, hint) ??
      readModuleCall(node, context) ??
      (mayBeCompiled
        ? (readModuleHelper(node, context) ?? readClassHelper(node, context, hint))
        : undefined);
    if (known) return known;
  }

  const isSuper = written.type === 'Super';
  const owner = isSuper ? context.constructing : undefined;
  const form = isSuper ? 'super' : type === 'NewExpression' ? 'new' : 'call';
  const args = isImmediate(node) ? given.map((argument) => read(argument, context)) : undefined;
  const callee = isSuper ? (owner?.base ?? UNKNOWN) : readLeft(written, context, args && { args });
  const typeArgs = owner?.baseTypeArgs ?? readTypeArgs(node, context);
  const term: Call = { kind: 'call', form, callee, args: args ?? [], spread: false, typeArgs };
  if (!args && first) readArguments(node, term, context, hint);
  const { start, end } = spanOf(node);
  notes.calls.push({ syntax: 'call', start, end, term, scope: context.scope, owner });

  if (callee.kind === 'member' && callee.name === 'bind' && given.length > 1) {
    noteUse(node, callee.object, 'value', context);
  }

  const within = context.callers[0];
  // A constructor or an override that is left alone cannot take a site from its caller.
  const isToBase = within && (owner || callsOverridden(node, within));
  if (isToBase && !isWithin({ start, end }, notes.skipped)) {
    argumentUseOf(within).superCalls.push(term);
  }
  notePrologue(node, callee, context);
  noteAddition(term, context);
  if (mayBeCompiled) {
    noteCompilerCalls(node, term, context);
    noteLoweredAsync(node, term, context);
  }
  return term;
}

export function readTemplate(node: t.TaggedTemplateExpression, context: Context): Term {
  const callee = read(node.tag, context);
  const args = [UNKNOWN, ...node.quasi.expressions.map((value) => read(value, context))];
  const term: Call = { ...resultOf(callee), args, typeArgs: readTypeArgs(node, context) };
  noteCall('template', node, term, context);
  return term;
}

export function noteCall(
  syntax: CallNote['syntax'],
  node: t.Node,
  term: Call,
  context: Context,
): void {
  const { start, end } = spanOf(node);
  context.reading.notes.calls.push({
    syntax,
    start,
    end,
    term,
    scope: context.scope,
    owner: undefined,
  });
}

/** A function that is called on the spot, and cannot call itself, sees just these arguments. */
function isImmediate({ callee, arguments: args }: CallNode): boolean {
  const inline = unwrap(callee);
  if (!isFunctionValue(inline) || ('id' in inline && inline.id)) return false;
  return args.every(({ type }) => type !== 'SpreadElement');
}

function readArguments(
  node: CallNode,
  call: Call,
  context: Context,
  outer: Hint | undefined,
): void {
  const named = outer && wrapsComponent(call.callee) && { doc: outer.doc, name: outer.name };
  const fixed = isPath(node.callee, 'Promise', 'all');
  const terms = node.arguments.map((argument, index) => {
    call.spread ||= argument.type === 'SpreadElement';
    const expected: Term | undefined = call.spread
      ? undefined
      : { kind: 'parameter', of: call.callee, index, call };
    return readPassed(argument, context, {
      ...(index === 0 && named),
      expected,
      fixed,
      escapes: true,
    });
  });
  const count = call.spread ? node.arguments.findIndex(({ type }) => type === 'SpreadElement') : -1;
  call.args = count < 0 ? terms : terms.slice(0, count);
}

/** `Object.freeze(x)` and `Object.assign(x, …)` return their first argument. */
function readObjectMethod(
  node: t.CallExpression,
  first: t.Node,
  context: Context,
  hint: Hint | undefined,
): Term | undefined {
  const isAssign = isPath(node.callee, 'Object', 'assign');
  if (!isAssign && !isPath(node.callee, 'Object', 'freeze')) return undefined;
  const target = unguarded(read(first, context, hint));
  const sources = node.arguments.slice(1).map((source) => read(source, context));
  if (!isAssign) return target;
  if (target.kind === 'name' || target.kind === 'member') write(target, union(...sources), context);
  // A declared type hides the write above, but not those of single members.
  for (const source of sources) {
    for (const name of source.kind === 'object' ? source.members.keys() : []) {
      write(member(target, name), member(source, name), context);
    }
  }
  if (target.kind === 'typeParameter') write(member(target, ANY_KEY), UNKNOWN, context);
  return union(target, ...sources);
}
