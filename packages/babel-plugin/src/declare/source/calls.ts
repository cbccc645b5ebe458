import type * as t from '@babel/types';
import { noteAddition } from './arrays.js';
import { relayOf } from './classes.js';
import { readModuleHelper } from '../compiled/commonjs.js';
import { type CallNode, type Context, type Hint, noteUse, write } from '../context.js';
import { read, readDynamicImport, readPassed } from './expressions.js';
import { noteClassPlumbing, readClassHelper } from '../compiled/lowered-classes.js';
import { noteLoweredAsync } from '../compiled/lowered-functions.js';
import { isWithin, spanOf } from '../notes.js';
import { unguarded } from '../scope.js';
import { isFunctionValue, isName, isPath, unwrap } from '../syntax.js';
import { ANY_KEY, type Call, member, type Term, union, UNKNOWN } from '../terms.js';
import { readTypeArgs } from '../types/typescript.js';

export function readCall(node: CallNode, context: Context, hint: Hint | undefined): Term {
  const [first, second] = node.arguments;
  if (node.callee.type === 'Import' && first) return readDynamicImport(first, second, context);
  if (node.type === 'CallExpression' && first) {
    const known =
      readObjectMethod(node, first, context, hint) ??
      readModuleHelper(node, context) ??
      readClassHelper(node, context, hint);
    if (known) return known;
  }

  const isSuper = node.callee.type === 'Super';
  const owner = isSuper ? context.constructing : undefined;
  const form = isSuper ? 'super' : node.type === 'NewExpression' ? 'new' : 'call';
  const hasSpread = node.arguments.some((argument) => argument.type === 'SpreadElement');
  // A function that is called on the spot, and cannot call itself, sees just these arguments.
  const inline = unwrap(node.callee);
  const args: Term[] = [];
  const isImmediate = isFunctionValue(inline) && !('id' in inline && inline.id) && !hasSpread;
  if (isImmediate) for (const argument of node.arguments) args.push(read(argument, context));

  const callee = isSuper
    ? (owner?.base ?? UNKNOWN)
    : read(node.callee, context, isImmediate ? { args } : undefined);
  const typeArgs = owner?.baseTypeArgs ?? readTypeArgs(node, context);
  const term: Call = { kind: 'call', form, callee, args, spread: false, typeArgs };
  if (!isImmediate) readArguments(node, term, context);
  const { notes } = context.reading;
  const { start, end } = spanOf(node);
  notes.calls.push({ start, end, term, scope: context.scope, owner });

  if (callee.kind === 'member' && callee.name === 'bind' && node.arguments.length > 1) {
    noteUse(node, callee.object, 'value', context);
  }

  const [within] = context.callers;
  // A constructor that is left alone cannot take a site from `new`.
  if (within && owner && !isWithin({ start, end }, notes.skipped)) {
    relayOf(within).superCalls.push(term);
  }
  if (within && isName(first, 'arguments') && second?.type === 'NumericLiteral') {
    relayOf(within).prologue = { callee, arity: second.value };
  }
  noteAddition(term, context);
  noteClassPlumbing(node, term, context);
  noteLoweredAsync(node, term, context);
  return term;
}

function readArguments(node: CallNode, call: Call, context: Context): void {
  const fixed = isPath(node.callee, 'Promise', 'all');
  node.arguments.forEach((argument, index) => {
    call.spread ||= argument.type === 'SpreadElement';
    const expected: Term | undefined = call.spread
      ? undefined
      : { kind: 'parameter', of: call.callee, index, call };
    const term = readPassed(argument, context, { expected, fixed });
    if (!call.spread) call.args.push(term);
  });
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
