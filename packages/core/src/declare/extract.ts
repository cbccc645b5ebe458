import { mayBeCompiled } from './compiled/helpers.js';
import type { Context, ModuleReading, Source } from './context.js';
import { createNotes, isWithin, type Notes, type Span } from './notes.js';
import { isDeclarationFile } from './file-names.js';
import { childScope, membersOf, unalias } from './scope.js';
import { readComments } from './source/comments.js';
import { readModuleBody } from './source/esm.js';
import { formatAfterReading, formatOf } from './source/format.js';
import { applyWrites } from './source/writes.js';
import { type Import, type Module, type Scope, type Term, UNKNOWN, variable } from './terms.js';
import { readDocs } from './types/jsdoc.js';

export interface Extracted {
  readonly module: Module;
  readonly notes: Notes;
}

/** Reads what a module declares. The compiled file and the files it imports all come through here. */
export function extract(source: Source): Extracted {
  const { body, directives } = source.ast.program;
  const exports = variable();
  const docs = readDocs(source);
  const reading: ModuleReading = {
    source,
    docs,
    namesProperties:
      [...docs.values()].some(({ tags }) => tags.length > 0) ||
      source.code.includes('argumentText'),
    mayBeCompiled: mayBeCompiled(source),
    exports,
    stars: [],
    notes: createNotes(readComments(source)),
    writes: [],
    finally: [],
    classes: new Map(),
    delegates: new Map(),
    generators: new Set(),
    loweredParameters: new Map(),
    handedOn: new Set(),
    arrays: [],
    writers: new Map(),
    tests: new Map(),
    links: new Map(),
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

  const module: Module = {
    file: source.file,
    syntax: source.syntax,
    format: formatAfterReading(reading),
    scope,
    exports,
    stars: reading.stars.flatMap(importBehind),
    mayBind: source.markup?.mayBind,
    isClient: directives.some(({ value }) => value.value === 'use client'),
  };
  return { module, notes: finishNotes(reading) };
}

function finishNotes({ notes, docs, source }: ModuleReading): Notes {
  for (const { used, tags, ambient = false } of docs.values()) {
    const tag = used ? undefined : tags.find(({ words }) => words.length > 0);
    if (tag) notes.strayTags.push({ tag, ambient });
  }
  const { skipped } = notes;
  const counts = (span: Span): boolean =>
    span.start >= 0 && !(skipped[0] && isWithin(span, skipped));
  notes.calls = notes.calls.filter(counts);
  const left = source.markup?.left;
  if (left) {
    notes.leftOut = notes.calls.filter((call) => isWithin(call, left));
    notes.calls = notes.calls.filter((call) => !isWithin(call, left));
  }
  notes.uses = notes.uses.filter(counts);
  notes.conversions = notes.conversions.filter(counts);
  return notes;
}

function importBehind(star: Term): Import[] {
  const term = unalias(star);
  if (term.kind === 'interop') return importBehind(term.module);
  if (term.kind === 'variable') return term.values.flatMap(importBehind);
  return term.kind === 'import' ? [term] : [];
}
