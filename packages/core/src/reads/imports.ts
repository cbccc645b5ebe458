// From an import to the code that it names, within the package. Another package may be replaced by
// a later version after this one has been built, so nothing is taken from its code.
import type * as t from '@babel/types';
import { boundNames, field, keyOf } from '../declare/syntax.js';
import type { Import, Module } from '../declare/terms.js';
import type { Compilation } from '../sites/compilation.js';
import { type Code, partOf } from './read.js';
import { type Binding, bindingOf } from './scopes.js';

/** A declared name, or the expression of an `export default`. */
export type Exported = Binding | Code;

/** More re-exports in a row than this are taken for a cycle. */
const MOST_STEPS = 20;

/** The module that has the export itself, behind any `export *`. */
function exporterOf(
  request: Import,
  name: string,
  compilation: Compilation,
  seen = new Set<Module>(),
): Module | undefined {
  const [only, another] = compilation.ev.world.load(request).candidates;
  const module = another ? undefined : only?.code;
  if (module?.format !== 'esm' || seen.has(module)) return undefined;
  seen.add(module);
  if (module.exports.members?.has(name)) return module;
  for (const star of module.stars) {
    const found = exporterOf(star, name, compilation, seen);
    if (found) return found;
  }
  return undefined;
}

/** What the module `source`, as the code names it, exports under `name`. */
export function exportOf(
  source: t.StringLiteral,
  name: string,
  from: Code,
  compilation: Compilation,
  steps = 0,
): Exported | undefined {
  const importer = from.tree.source.file;
  const request = { kind: 'import', specifier: source.value, importer, style: 'import' } as const;
  const module = steps < MOST_STEPS ? exporterOf(request, name, compilation) : undefined;
  const tree = module && compilation.treeInPackage(module.file);
  if (!tree) return undefined;
  const program: Code = { tree, at: { node: tree.program, parent: undefined, key: '' } };
  for (const statement of tree.program.body) {
    if (statement.type === 'ExportDefaultDeclaration' && name === 'default') {
      const own = field<t.Identifier>(statement.declaration, 'id')?.name;
      return own ? bindingOf(own, program) : partOf(program, statement.declaration);
    }
    if (statement.type !== 'ExportNamedDeclaration') continue;
    if (boundNames(statement.declaration).includes(name)) return bindingOf(name, program);
    const specifier = statement.specifiers.find(({ exported }) => keyOf(exported) === name);
    if (specifier?.type !== 'ExportSpecifier') continue;
    const local = keyOf(specifier.local) ?? '';
    return statement.source
      ? exportOf(statement.source, local, program, compilation, steps + 1)
      : bindingOf(local, program);
  }
  return undefined;
}

/** What an imported name stands for. With `import * as all`, the name is that of its `member`. */
export function importedAs(
  { name, declaration, scope }: Binding,
  member: string | undefined,
  compilation: Compilation,
): Exported | undefined {
  if (declaration.type !== 'ImportDeclaration' || declaration.attributes?.length) return undefined;
  const specifier = declaration.specifiers.find(({ local }) => local.name === name);
  if ((specifier?.type === 'ImportNamespaceSpecifier') !== (member !== undefined)) return undefined;
  const imported = specifier?.type === 'ImportSpecifier' ? keyOf(specifier.imported) : 'default';
  return exportOf(declaration.source, member ?? imported ?? '', scope, compilation);
}
