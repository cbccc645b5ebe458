// `import`, `export` and TypeScript namespaces.
import type * as t from '@babel/types';
import { readClass } from './classes.js';
import { type Context, docOf, importTerm, nameTerm } from '../context.js';
import { read } from './expressions.js';
import { addFunction, readFunction } from './functions.js';
import { childScope, give, membersOf, slot } from '../scope.js';
import { readInTurn, readStatement } from './statements.js';
import { isDeclarationFile } from '../file-names.js';
import { boundNames, field, keyOf } from '../syntax.js';
import { type Members, member, type Term, TYPE, UNKNOWN } from '../terms.js';
import { entity, pathOf } from '../types/typescript.js';

/** Returns false if the node is no import, export or namespace. */
export function readModuleSyntax(node: t.Node, context: Context): boolean {
  const exported = (): Members => membersOf(context.exports);
  switch (node.type) {
    case 'ImportDeclaration': {
      const module = namespaceOf(node, node.source, context);
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? keyOf(specifier.imported) : 'default';
        const whole = specifier.type === 'ImportNamespaceSpecifier';
        alias(context.scope.names, specifier.local.name, context, (prefix) =>
          whole ? module : member(module, prefix + name),
        );
      }
      return true;
    }
    case 'ExportAllDeclaration':
      context.reading.stars.push(importTerm(node.source.value, 'import', context));
      return true;
    case 'ExportNamedDeclaration': {
      if (node.declaration) {
        readStatement(node.declaration, context, docOf(node, context));
        exportDeclared(node.declaration, context);
      }
      const module = node.source && namespaceOf(node, node.source, context);
      for (const specifier of node.specifiers) {
        const local = specifier.type === 'ExportSpecifier' ? keyOf(specifier.local) : 'default';
        alias(exported(), keyOf(specifier.exported) ?? '', context, (prefix) => {
          if (!module) return nameTerm(prefix + local, context);
          const whole = specifier.type === 'ExportNamespaceSpecifier';
          return whole ? module : member(module, prefix + local);
        });
      }
      return true;
    }
    case 'ExportDefaultDeclaration':
      readDefaultExport(node, context);
      return true;
    case 'TSExportAssignment':
      context.exports.values.push(read(node.expression, context));
      return true;
    case 'TSImportEqualsDeclaration': {
      const reference = node.moduleReference;
      alias(context.scope.names, node.id.name, context, (prefix) =>
        reference.type === 'TSExternalModuleReference'
          ? importTerm(reference.expression.value, 'require', context)
          : entity(reference, prefix, context),
      );
      if (field(node, 'isExport')) exportDeclared(node, context);
      return true;
    }
    case 'TSModuleDeclaration':
      // `declare module 'x'` and `declare global` describe other code, which we read for itself.
      if (node.id.type !== 'StringLiteral' && node.kind !== 'global') readNamespace(node, context);
      else markAmbient(node, context);
      return true;
    default:
      return false;
  }
}

function markAmbient({ start, end }: t.Node, { reading }: Context): void {
  for (const [offset, doc] of reading.docs) {
    if (offset > (start ?? 0) && offset < (end ?? 0)) doc.ambient = true;
  }
}

function namespaceOf(node: t.Node, source: t.StringLiteral, context: Context): Term {
  // `with { type: 'text' }` and `import source` give something other than the module.
  const attributes = field<t.ImportAttribute[]>(node, 'attributes', 'assertions') ?? [];
  const isData = attributes.some(({ key }) => keyOf(key) === 'type');
  if (isData || field(node, 'phase') === 'source') return UNKNOWN;
  return { kind: 'interop', module: importTerm(source.value, 'import', context) };
}

/** A name that is imported or exported may stand for a value, a type or both. */
function alias(into: Members, name: string, context: Context, to: (prefix: string) => Term): void {
  give(slot(into, name), to(''));
  if (context.reading.source.syntax === 'typescript') give(slot(into, TYPE + name), to(TYPE));
}

function exportDeclared(node: t.Node, context: Context): void {
  const id = field<t.Node>(node, 'id');
  const names = id ? pathOf(id).slice(0, 1) : boundNames(node);
  for (const name of names.concat(names.map((name) => TYPE + name))) {
    const declared = context.scope.names.get(name);
    if (declared) membersOf(context.exports).set(name, declared);
    context.reading.handedOn.add(name);
  }
}

function readDefaultExport(node: t.ExportDefaultDeclaration, context: Context): void {
  const { declaration } = node;
  const exported = membersOf(context.exports);
  const hint = { doc: docOf(node, context), name: 'default' };
  const isDeclaration = /^TS(Declare|Interface)|Declaration$/.test(declaration.type);
  const id = isDeclaration ? field<t.Identifier>(declaration, 'id') : declaration;
  if (id?.type === 'Identifier') {
    if (isDeclaration) readStatement(declaration, context, hint.doc);
    exported.delete('default');
    alias(exported, 'default', context, (prefix) => nameTerm(prefix + id.name, context));
  } else if (declaration.type === 'ClassDeclaration') {
    const term = readClass(declaration, context, hint);
    alias(exported, 'default', context, () => term);
  } else if (isDeclaration) {
    addFunction(slot(exported, 'default'), readFunction(declaration, context, hint));
  } else {
    give(slot(exported, 'default'), read(declaration, context, hint));
  }
}

function readNamespace(node: t.TSModuleDeclaration, outer: Context): void {
  let { scope, exports } = outer;
  for (const name of pathOf(node.id)) {
    exports = slot(scope.names, name);
    // Every block of a namespace sees what the others export.
    scope = { parent: scope, names: membersOf(exports), kind: scope.kind };
  }
  const { body } = node;
  if (!body) return;
  if (body.type === 'TSModuleDeclaration') return readNamespace(body, { ...outer, scope, exports });
  scope = childScope(scope, scope.kind);
  const context = { ...outer, scope, varScope: scope, exports };
  const ambient = node.declare || isDeclarationFile(outer.reading.source.file);
  readModuleBody(body.body, context, ambient);
}

/** Ambient code exports all that it declares, unless it lists its exports. */
export function readModuleBody(body: t.Statement[], context: Context, ambient: boolean): void {
  const listsExports = (node: t.Node): boolean =>
    node.type === 'TSExportAssignment' ||
    (node.type === 'ExportNamedDeclaration' && !node.declaration);
  const exportsAll = ambient && !body.some(listsExports);
  for (const node of body) {
    context = readInTurn(node, context);
    if (exportsAll && !/^(Import|Export|TSImport)/.test(node.type)) exportDeclared(node, context);
  }
}
