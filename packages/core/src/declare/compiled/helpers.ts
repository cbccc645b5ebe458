// Recognises the helpers that compilers emit: by their usual names or, once minified, by their text.
import type * as t from '@babel/types';
import { type Context, type ModuleReading, type Source, textOf } from '../context.js';
import { isFunctionValue, isMember, keyOf, lastOf, propertyOf } from '../syntax.js';

const HELPERS = {
  interop: [
    /^_+(interop_?(require_?)?(default|wildcard|namespace)\w*|import(Star|Default)|toESM|toCommonJS)$/i,
    /\.__esModule\s*[?)]|["']__esModule["'],\s*\{\s*value|create\(null\)[^]*\.default\s*=/,
  ],
  exportStar: [/^_+(export_?Star|reExport)$/i, /["']default["']/],
  exportGetters: [/^_+export$/, /\bget\s*:[^]*enumerable\s*:|enumerable\s*:[^]*\bget\s*:/],
  createClass: [/^_+create_?class$/i, /["']prototype["'],\s*\{\s*writable/],
  inherits: [/^_+(inherits(_?loose)?|extends)$/i, /"Super expression must|"Class extends value/],
  defineField: [/^_+(define_?property|publicField)$/i, /typeof \w+\s*!==?\s*["']symbol["']\s*\?/],
  keepName: [/^__name$/, /\(\w+,\s*["']name["'],\s*\{\s*value/],
  decorate: [/^__decorate$/, /Reflect\.decorate/],
  awaiter: [/^__(awaiter|async)$/, /Promise[^]*\.apply\([^]*\.next\(\)/],
} satisfies Record<string, [name: RegExp, text: RegExp]>;

/** What gives away the helpers in code that has not been minified. */
const SIGNS =
  /__[a-z]|\b(exports|tslib)\b|helpers\/|\(this, arguments|\b_(create_?class|inherits|define_?property|interop)/i;

/** JavaScript may always be a compiler's output. TypeScript is so only behind another loader. */
export function mayBeCompiled({ syntax, code }: Source): boolean {
  return syntax === 'javascript' || SIGNS.test(code);
}

/** Longer than any of them. */
const LONGEST_HELPER = 1500;

export function isHelper(
  callee: t.Node,
  kind: keyof typeof HELPERS,
  { reading }: Context,
): boolean {
  const [name, text] = HELPERS[kind];
  const hasName = (found = ''): boolean => name.test(found.replace(/\$?\d+$/, ''));
  const hasText = (node: t.Node): boolean => {
    if ((node.end ?? 0) - (node.start ?? 0) > LONGEST_HELPER) return false;
    const code = textOf(node, reading.source);
    // A module of helpers: `@babel/runtime/helpers/inherits`.
    const file = /["'][^"']*helpers\/(?:esm\/|_\/)?(\w+)["']/.exec(code)?.[1];
    if (file) return hasName(`_${file}`);
    return text.test(code) && !/\brequire\(|caller|argumentText/.test(code);
  };

  let root = lastOf(callee);
  if (isFunctionValue(root)) return hasText(root);
  if (isMember(root)) {
    const property = propertyOf(root);
    if (property !== 'default' && property !== '_') return hasName(property);
    root = root.object;
  }
  if (root.type !== 'Identifier') return false;
  const declaration = topLevel(reading).get(root.name);
  if (declaration?.type === 'ImportSpecifier') return hasName(keyOf(declaration.imported));
  if (!declaration || reading.docs.get(declaration.start ?? -1)?.tags.length) return false;
  return hasName(root.name) || hasText(declaration);
}

function topLevel(reading: ModuleReading): Map<string, t.Node> {
  return reading.helpers ?? noteHelpers(reading.source.ast.program.body, reading);
}

/** Says among which statements the module declares its helpers. */
export function noteHelpers(
  body: readonly t.Statement[],
  reading: ModuleReading,
): Map<string, t.Node> {
  const found = new Map<string, t.Node>();
  for (const statement of body) {
    if (statement.type === 'FunctionDeclaration' && statement.id) {
      found.set(statement.id.name, statement);
    } else if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations) {
        if (id.type === 'Identifier' && init) found.set(id.name, init);
      }
    } else if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        found.set(specifier.local.name, 'imported' in specifier ? specifier : statement.source);
      }
    }
  }
  return (reading.helpers = found);
}
