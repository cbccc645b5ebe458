// The `member` and `className` of a site.
import type * as t from '@babel/types';
import { type Text, textOf } from '../declare/context.js';
import { field, isMember, isWrapper, keyOf } from '../declare/syntax.js';
import { type Located, upwards } from './tree.js';

const CLASS_MEMBERS = /^(Class(Private|Accessor)?(Method|Property)|TSDeclareMethod)$/;

export function memberAt(site: Located, source: Text): string {
  for (const { key, parent } of upwards(site)) {
    const node = parent?.node;
    // A computed key is worked out by the code around the member.
    if (!parent || !node || key === 'key') continue;
    let name: string | undefined;
    if (CLASS_MEMBERS.test(node.type) || node.type === 'ObjectMethod') {
      name = keyName(node, source);
    } else if (node.type === 'StaticBlock') {
      name = 'static';
    } else if (/^(Arrow)?Function(Expression|Declaration)$/.test(node.type)) {
      name = field<t.Identifier>(node, 'id')?.name ?? assignedName(parent, source);
    } else if (node.type === 'VariableDeclarator' && isModuleLevel(parent)) {
      name = node.id.type === 'Identifier' ? node.id.name : undefined;
    } else if (node.type === 'ExportDefaultDeclaration' && !field(node.declaration, 'id')) {
      name = 'default';
    }
    if (name !== undefined) return name;
  }
  return '';
}

export function classNameAt(site: Located, source: Text): string {
  for (const located of upwards(site)) {
    const { node } = located;
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
      return node.id?.name ?? assignedName(located, source) ?? '';
    }
  }
  return '';
}

function isModuleLevel(declarator: Located): boolean {
  const holder = declarator.parent?.parent?.node.type ?? '';
  return ['Program', 'ExportNamedDeclaration', 'TSModuleBlock'].includes(holder);
}

/** The name of what an anonymous function or class is assigned to. */
function assignedName(value: Located, source: Text): string | undefined {
  while (value.parent && isWrapper(value.parent.node)) value = value.parent;
  const node = value.parent?.node;
  switch (node?.type) {
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' ? node.id.name : undefined;
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      if (isMember(node.left)) return keyName(node.left, source);
      return node.left.type === 'Identifier' ? node.left.name : undefined;
    case 'ExportDefaultDeclaration':
      return 'default';
    default:
      return node && 'key' in node && value.key === 'value' ? keyName(node, source) : undefined;
  }
}

function keyName(node: t.Node, source: Text): string | undefined {
  const key = field<t.Node>(node, 'key', 'property');
  if (!key) return undefined;
  const isLiteral = key.type === 'StringLiteral' || key.type === 'NumericLiteral';
  return field(node, 'computed') && !isLiteral ? `[${textOf(key, source)}]` : keyOf(key);
}
