import type * as t from '@babel/types';
import type { Context, Notes, Reading, Source } from './context.js';
import { isDeclarationFile, readModuleBody } from './source/esm.js';
import { type Doc, readDocs } from './types/jsdoc.js';
import { childScope, membersOf, unalias } from './scope.js';
import { type Import, type Module, type Scope, type Term, UNKNOWN, variable } from './terms.js';
import { applyWrites } from './source/writes.js';

export interface Extracted {
  readonly module: Module;
  readonly notes: Notes;
  readonly docs: ReadonlyMap<number, Doc>;
}

/** Reads what a module declares. The compiled file and the files it imports all come through here. */
export function extract(source: Source): Extracted {
  const { body } = source.ast.program;
  const exports = variable();
  const reading: Reading = {
    source,
    docs: readDocs(source),
    exports,
    stars: [],
    notes: {
      calls: [],
      uses: [],
      functions: [],
      classes: [],
      defaults: new Set(),
      plumbing: new Set(),
      specifiers: new Set(),
      argumentsSeen: new Map(),
      lowered: new Set(),
      implementations: [],
      conversions: [],
      patches: [],
    },
    writes: [],
    finally: [],
    classes: new Map(),
    delegates: new Map(),
    generators: new Set(),
    handedOn: new Set(),
    arrays: [],
    writers: new Map(),
    tests: new Map(),
    format: formatOf(body),
  };

  const wrapper: Scope = { parent: undefined, names: new Map(), kind: 'module' };
  if (reading.format !== 'esm') {
    const module = variable();
    membersOf(module).set('exports', exports);
    wrapper.names.set('exports', exports).set('module', module);
  }
  const scope = childScope(wrapper, 'module');
  const context: Context = {
    reading,
    scope,
    varScope: scope,
    exports,
    self: UNKNOWN,
    parent: UNKNOWN,
    frame: undefined,
    callers: [],
    constructing: undefined,
    privates: new Map(),
    guards: [],
  };
  readModuleBody(body, context, isDeclarationFile(source.file));
  applyWrites(reading);
  for (const step of reading.finally) step();

  const hasExports = exports.values.length > 0 || exports.members !== undefined;
  const module: Module = {
    file: source.file,
    syntax: source.syntax,
    format: reading.format === 'script' && hasExports ? 'commonjs' : reading.format,
    scope,
    exports,
    stars: reading.stars.flatMap(importBehind),
  };
  return { module, notes: reading.notes, docs: reading.docs };
}

function formatOf(body: readonly t.Statement[]): Module['format'] {
  const has = (pattern: RegExp): boolean => body.some(({ type }) => pattern.test(type));
  if (has(/^TSExportAssignment/)) return 'commonjs';
  return has(/^(Import|Export)/) ? 'esm' : 'script';
}

function importBehind(star: Term): Import[] {
  const term = unalias(star);
  if (term.kind === 'interop') return importBehind(term.module);
  if (term.kind === 'variable') return term.values.flatMap(importBehind);
  return term.kind === 'import' ? [term] : [];
}
