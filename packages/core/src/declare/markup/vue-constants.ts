// The statements of `<script setup>` that Vue takes for constants.
import type * as t from '@babel/types';
import { eachChild, field, unwrap } from '../syntax.js';

function isStatic(written: t.Node | null | undefined): boolean {
  if (!written) return false;
  const node = unwrap(written);
  if (/^(String|Numeric|Boolean|Null|BigInt)Literal$|^TemplateElement$/.test(node.type)) {
    return true;
  }
  let isSo = /^((Unary|Logical|Binary|Conditional|Sequence)Expression|TemplateLiteral)$/.test(
    node.type,
  );
  if (isSo) eachChild(node, (child) => (isSo &&= isStatic(child)));
  return isSo;
}

/** Vue moves these out of `setup`, which lets `defineProps` use them. */
export function hoists(node: t.Statement): boolean {
  if (field(node, 'declare')) return false;
  if (node.type === 'TSEnumDeclaration') {
    return node.members.every(({ initializer }) => !initializer || isStatic(initializer));
  }
  return (
    node.type === 'VariableDeclaration' &&
    node.kind === 'const' &&
    node.declarations.every(({ id, init }) => id.type === 'Identifier' && isStatic(init))
  );
}
