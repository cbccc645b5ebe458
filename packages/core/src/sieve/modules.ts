// What the sieve makes of a module that had to be parsed.
import type { Notes } from '../declare/notes.js';
import { plainName } from '../declare/terms.js';
import type { Inputs } from '../files/inputs.js';
import { readImported } from '../files/module-files.js';
import type { AnnotatedExports } from './outline.js';
import { createSearch, type MayLead } from './terms.js';
import { INSIDE, keyOf, type AnnotatedImports } from './verdict.js';

export function findAnnotatedExports(
  inputs: Inputs,
  file: string,
  annotatedImports: AnnotatedImports,
  globals: readonly string[],
  keepsTree: boolean,
): AnnotatedExports {
  const module = readImported(inputs, file, keepsTree);
  // The module cannot be parsed. Every export counts as annotated, so that each call into it is
  // reported.
  if (!('scope' in module)) return null;
  const mayLead = createSearch(annotatedImports, globals);
  const { values, members } = module.exports;
  const starred = module.stars.map((star) => annotatedImports[keyOf(star)]);
  if (values.some(mayLead) || starred.includes(undefined)) return null;
  const names = new Set(starred.flatMap((starNames) => starNames ?? []));
  members?.forEach((value, name) => mayLead(value) && names.add(plainName(name)));
  // In a module without a default export, a default import gives the whole module.
  const isOwnDefault = module.format === 'esm' && members?.has('default');
  if (names.size > 0 && !isOwnDefault) names.add('default');
  return [...names, INSIDE];
}

/**
 * Drops the notes that cannot lead to an annotation, since no check reports on them. All calls
 * stay, since any call may be tracked.
 */
export function siftNotes(notes: Notes, mayLead: MayLead): Notes {
  return {
    ...notes,
    uses: notes.uses.filter(({ term }) => mayLead(term)),
    conversions: notes.conversions.filter(({ value, type }) => mayLead(value) || mayLead(type)),
    functions: notes.functions.filter(mayLead),
    classes: notes.classes.filter(mayLead),
    overrides: notes.overrides.filter(({ method }) => mayLead(method)),
    argumentsSeen: new Map([...notes.argumentsSeen].filter(([owner]) => mayLead(owner))),
    implementations: notes.implementations.filter(
      ({ method, declared }) => mayLead(method) || mayLead(declared),
    ),
    patches: notes.patches.filter(({ method }) => mayLead(method)),
  };
}
