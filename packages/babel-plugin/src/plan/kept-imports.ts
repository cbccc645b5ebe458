// TypeScript's compilers drop an import that is not used, and its side effects with it. One that
// only removed calls use has to run all the same, as it does in development.
import type * as t from '@babel/types';
import { declaringScope } from '../declare/scope.js';
import { eachChild, field } from '../declare/syntax.js';
import type { Scope } from '../declare/terms.js';
import type { Action } from '../sites/actions.js';

function importedNames({ body }: t.Program): string[] {
  const bindings = body.flatMap(
    (node): (t.Node & { id?: t.Identifier; local?: t.Identifier })[] => {
      if (node.type === 'TSImportEqualsDeclaration') return [node];
      return node.type === 'ImportDeclaration' && node.importKind !== 'type' ? node.specifiers : [];
    },
  );
  return bindings.flatMap((node) =>
    field(node, 'importKind') === 'type' ? [] : ((node.local ?? node.id)?.name ?? []),
  );
}

function collectValues(node: t.Node, names: Set<string>): void {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
  eachChild(node, (child, key) => {
    const isLabel = (key === 'property' || key === 'key') && !field(node, 'computed');
    const isAttribute = node.type === 'JSXAttribute' && key === 'name';
    if (!isLabel && !isAttribute && !/^type[A-Z]|^returnType$/.test(key)) {
      collectValues(child, names);
    }
  });
}

/** The imported names that the removed calls use as values. */
export function importsOfRemoved(
  actions: readonly Action[],
  program: t.Program,
  top: Scope,
): string[] {
  const used = new Set<string>();
  for (const { kind, at, scope } of actions) {
    const names = new Set<string>();
    if (kind === 'remove') collectValues(at.node, names);
    for (const name of names) {
      if (declaringScope({ kind: 'name', name, scope }) === top) used.add(name);
    }
  }
  return importedNames(program).filter((name) => used.has(name));
}
