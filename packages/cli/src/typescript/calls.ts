// Calls, tagged templates and elements, as the checker has them.
import type * as TypeScript from 'typescript';
import type { Ts } from './programs.js';

export type Call =
  | TypeScript.CallExpression
  | TypeScript.NewExpression
  | TypeScript.TaggedTemplateExpression
  | TypeScript.JsxOpeningLikeElement;

/** A parameter to fill, or a property of it. */
export interface Want {
  readonly index: number;
  readonly property?: string | undefined;
}

/** A request that no written argument can satisfy. */
export const ALWAYS: Want = { index: Infinity };

export function isCall(ts: Ts, node: TypeScript.Node): node is Call {
  if (ts.isJsxOpeningLikeElement(node)) return !/^[a-z][^.]*$/.test(node.tagName.getText());
  if (ts.isCallExpression(node)) return node.expression.kind !== ts.SyntaxKind.SuperKeyword;
  return ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

/** The node at which the plugin places the call's site. */
export function anchorOf(ts: Ts, call: Call): TypeScript.Node {
  if (ts.isJsxOpeningLikeElement(call)) return call.tagName;
  if (ts.isNewExpression(call)) return call;
  const callee = ts.isCallExpression(call) ? call.expression : call.tag;
  return ts.isPropertyAccessExpression(callee) ? callee.name : call;
}

/** What is called and with what, also through `.call` and `.apply`. */
export function reachOf(
  ts: Ts,
  program: TypeScript.Program,
  call: Call,
): { signature: TypeScript.Signature | undefined; args: readonly TypeScript.Node[] } {
  const checker = program.getTypeChecker();
  const signature = checker.getResolvedSignature(call);
  if (ts.isJsxOpeningLikeElement(call)) return { signature, args: [call.attributes] };
  if (ts.isTaggedTemplateExpression(call)) return { signature, args: [] };
  const { expression: callee, arguments: args = [] } = call;
  const home = signature?.declaration?.getSourceFile();
  const isIndirect =
    home &&
    program.isSourceFileDefaultLibrary(home) &&
    ts.isPropertyAccessExpression(callee) &&
    /^(call|apply)$/.test(callee.name.text);
  if (!isIndirect) return { signature, args };
  const [, list] = args;
  const listed = list && ts.isArrayLiteralExpression(list) ? list.elements : [];
  return {
    signature: checker
      .getTypeAtLocation(callee.expression)
      .getNonNullableType()
      .getCallSignatures()[0],
    args: callee.name.text === 'call' ? args.slice(1) : listed,
  };
}

/**
 * Whether the call leaves the wanted value out. An argument that is no object literal may already
 * have the property.
 */
export function isOpen(ts: Ts, args: readonly TypeScript.Node[], want: Want): boolean {
  const argument = args[want.index];
  if (!argument || argument.getText() === 'undefined') return true;
  if (want.property === undefined) return false;
  if (!ts.isObjectLiteralExpression(argument) && !ts.isJsxAttributes(argument)) return false;
  return argument.properties.every(({ name }) => name && keyOf(name) !== want.property);
}

export function keyOf(name: TypeScript.Node): string {
  return 'text' in name ? String(name.text) : name.getText();
}
