// `require`, and the helpers with which tsc, Babel, Rollup and esbuild import and export.
// Plain `exports.f = f` needs nothing here: `exports` is a variable like any other.
import type * as t from '@babel/types';
import { type Context, importTerm, textOf, write } from '../context.js';
import { read, readDynamicImport } from '../source/expressions.js';
import { isHelper, noteHelpers } from './helpers.js';
import { lookup } from '../scope.js';
import {
  isFunctionValue,
  isMember,
  isName,
  isPath,
  propertyOf,
  stringOf,
  unwrap,
  walk,
} from '../syntax.js';
import { ANY_KEY, member, resultOf, type Term, UNKNOWN, variable } from '../terms.js';

/** Reads the call if it is one that people write to import or export, else returns `undefined`. */
export function readModuleCall(node: t.CallExpression, context: Context): Term | undefined {
  const { callee, arguments: args } = node;
  if (isRequire(node)) return readRequire(stringOf(args[0]) ?? '', context);
  if (!isMember(callee) || callee.object.type !== 'Identifier') return undefined;
  const [first, second, third] = args;
  // Object.defineProperty(exports, 'f', { get: function () { return a.f; } })
  if (isPath(callee, 'Object', 'defineProperty') && first && second && third) {
    const target = read(first, context);
    read(second, context);
    const value = describedValue(read(third, context));
    write(member(target, stringOf(second) ?? ANY_KEY), value, context);
    return target;
  }
  return actualImport(node, context);
}

/** Reads the call if it is one with which compilers import or export, else returns `undefined`. */
export function readModuleHelper(node: t.CallExpression, context: Context): Term | undefined {
  const { callee } = node;
  const [first, second, third] = node.arguments;
  if (!first) return undefined;
  if (readUmd(node, context)) return UNKNOWN;

  const star = starSource(node, context);
  if (star) {
    context.reading.stars.push(read(star, context));
    return UNKNOWN;
  }
  // __export(index_exports, { f: () => f })
  if (first.type === 'Identifier' && isGetterTable(second) && !third) {
    if (!isHelper(callee, 'exportGetters', context)) return undefined;
    const target = read(first, context);
    const table = read(second, context);
    for (const name of table.kind === 'object' ? table.members.keys() : []) {
      write(member(target, name), resultOf(member(table, name)), context);
    }
    return UNKNOWN;
  }
  // _interopRequireDefault(require('a')), __toESM(require('a'), 1), __toCommonJS(index_exports)
  const isModule = isRequire(first) || (first.type === 'Identifier' && !isFunctionValue(callee));
  const isFlag = !second || /Literal|Unary/.test(second.type);
  if (isModule && isFlag && !third && isHelper(callee, 'interop', context)) {
    return { kind: 'interop', module: read(first, context) };
  }
  return undefined;
}

function isRequire(node: t.Node | undefined): boolean {
  return (
    node?.type === 'CallExpression' &&
    isName(node.callee, 'require') &&
    stringOf(node.arguments[0]) !== undefined
  );
}

function readRequire(specifier: string, context: Context): Term {
  const module = importTerm(specifier, 'require', context);
  const { reading, scope } = context;
  if (reading.format === 'script') reading.format = 'commonjs';
  // Whether this `require` is Node's is known only when all declarations have been seen.
  const result = variable(module);
  reading.finally.push(() => {
    const own = lookup({ kind: 'name', name: 'require', scope });
    if (own && !own.values.every(isCreateRequire)) result.values[0] = UNKNOWN;
  });
  return result;
}

function isCreateRequire(term: Term): boolean {
  return term.kind === 'call' && 'name' in term.callee && term.callee.name === 'createRequire';
}

/** `jest.requireActual('a')` and `vi.importActual('a')` give the module, whatever mocks it. */
function actualImport(
  { callee, arguments: [first] }: t.CallExpression,
  context: Context,
): Term | undefined {
  const specifier = stringOf(first);
  if (!first || specifier === undefined) return undefined;
  if (isPath(callee, 'jest', 'requireActual')) return importTerm(specifier, 'require', context);
  return isPath(callee, 'vi', 'importActual')
    ? readDynamicImport(first, undefined, context)
    : undefined;
}

/**
 * `(function (global, factory) { … factory(exports, require('a')) … })(this, function (exports, a) {…})`
 * is read as the call of the factory that CommonJS makes. Returns whether it was such a wrapper.
 */
function readUmd({ callee, arguments: args }: t.CallExpression, context: Context): boolean {
  if (context.frame) return false;
  const [wrapper, factory] = [callee, args.at(-1) ?? callee].map(unwrap);
  if (!isFunctionValue(wrapper) || !isFunctionValue(factory)) return false;
  const name = wrapper.params[args.length - 1];
  const text = textOf(wrapper, context.reading.source);
  if (name?.type !== 'Identifier' || !/\bdefine\.amd\b/.test(text)) return false;

  let call: t.CallExpression | undefined;
  let isWhole = false;
  const isFactoryCall = (node: t.Node): node is t.CallExpression =>
    node.type === 'CallExpression' &&
    isName(node.callee, name.name) &&
    node.arguments.every((argument) => isExports(argument) || isRequire(argument));
  walk(wrapper.body, (node) => {
    if (call) return;
    if (node.type === 'AssignmentExpression' && isExports(node.left) && isFactoryCall(node.right)) {
      [call, isWhole] = [node.right, true];
    } else if (isFactoryCall(node) && isExports(node.arguments[0])) {
      call = node;
    }
  });
  if (!call) return false;
  for (const argument of args.slice(0, -1)) read(argument, context);
  read(wrapper, context);
  if (factory.body.type === 'BlockStatement') noteHelpers(factory.body.body, context.reading);
  const term = read(factory, context, {
    args: call.arguments.map((argument) => read(argument, context)),
  });
  // The wrapper's own `module.exports = factory()` says no more than this.
  if (isWhole) {
    context.reading.finally.push(() => (context.reading.exports.values = [resultOf(term)]));
  }
  return true;
}

function isExports(node: t.Node | undefined): boolean {
  return isName(node, 'exports') || isPath(node, 'module', 'exports');
}

/** The module in what `export * from` compiles to. */
function starSource(node: t.CallExpression, context: Context): t.Node | undefined {
  const { callee } = node;
  const [first, second, third] = node.arguments;
  // __exportStar(require('a'), exports) and __reExport(index_exports, require('a'), module.exports)
  const required = isExports(second) ? first : isExports(third) ? second : undefined;
  if (isRequire(required) && isHelper(callee, 'exportStar', context)) return required;

  // Object.keys(_a).forEach(function (key) { … exports[key] … })
  if (!isMember(callee) || propertyOf(callee) !== 'forEach' || context.frame) return undefined;
  const keys = callee.object;
  if (keys.type !== 'CallExpression' || !isPath(keys.callee, 'Object', 'keys')) return undefined;
  const text = isFunctionValue(first) ? textOf(first, context.reading.source) : '';
  return /\bexports\b/.test(text) && /["']default["']/.test(text) ? keys.arguments[0] : undefined;
}

function isGetterTable(node: t.Node | undefined): node is t.ObjectExpression {
  return (
    node?.type === 'ObjectExpression' &&
    node.properties.every(
      (entry) =>
        entry.type === 'ObjectProperty' &&
        isFunctionValue(entry.value) &&
        entry.value.params.length === 0,
    )
  );
}

/** The value that a property descriptor gives. */
function describedValue(descriptor: Term): Term {
  const isGetter = descriptor.kind === 'object' && descriptor.members.has('get');
  return isGetter ? resultOf(member(descriptor, 'get')) : member(descriptor, 'value');
}
