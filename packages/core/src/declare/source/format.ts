// Whether a file is an ES module or CommonJS. `import type` does not say, since it is compiled away.
import type * as t from '@babel/types';
import type { ModuleReading } from '../context.js';
import { lookup } from '../scope.js';
import { field } from '../syntax.js';
import type { Module, Term } from '../terms.js';

function isModuleSyntax({ type }: t.Node): boolean {
  return type.startsWith('Import') || type.startsWith('Export');
}

function isOnlyTypes(node: t.Node): boolean {
  if (field<string>(node, 'importKind', 'exportKind')?.startsWith('type')) return true;
  const specifiers = field<t.Node[]>(node, 'specifiers') ?? [];
  return specifiers.length > 0 && specifiers.every(isOnlyTypes);
}

/** What the statements alone show. A `script` may still turn out to be either. */
export function formatOf(body: readonly t.Statement[]): Module['format'] {
  if (body.some(({ type }) => type === 'TSExportAssignment')) return 'commonjs';
  return body.some((node) => isModuleSyntax(node) && !isOnlyTypes(node)) ? 'esm' : 'script';
}

export function formatAfterReading({
  format,
  source,
  exports,
  writes,
}: ModuleReading): Module['format'] {
  if (format !== 'script') return format;
  if (!source.ast.program.body.some(isModuleSyntax)) {
    return exports.values.length > 0 || exports.members ? 'commonjs' : 'script';
  }
  // Exported types are members of `exports` too, so only an assignment tells.
  const isExports = (term: Term): boolean =>
    term.kind === 'member'
      ? isExports(term.object)
      : term.kind === 'name' &&
        (lookup(term) === exports || lookup(term)?.members?.get('exports') === exports);
  return writes.some(({ target }) => isExports(target)) ? 'commonjs' : 'esm';
}
