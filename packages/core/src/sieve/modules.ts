// What the sieve makes of a module that had to be parsed.
import type { Notes } from '../declare/notes.js';
import { plainName } from '../declare/terms.js';
import type { Inputs } from '../files/inputs.js';
import { readImported } from '../files/module-files.js';
import type { Leading } from './outline.js';
import { createSearch, type MayLead } from './terms.js';
import { INSIDE, keyOf, type AnnotatedImports } from './verdict.js';

export function leadingExports(
  inputs: Inputs,
  file: string,
  leads: AnnotatedImports,
  globals: readonly string[],
  keepsTree: boolean,
): Leading {
  const module = readImported(inputs, file, keepsTree);
  // Each call into such a file is reported.
  if (!('scope' in module)) return null;
  const mayLead = createSearch(leads, globals);
  const { values, members } = module.exports;
  const starred = module.stars.map((star) => leads[keyOf(star)]);
  if (values.some(mayLead) || starred.includes(undefined)) return null;
  const names = new Set(starred.flatMap((some) => some ?? []));
  members?.forEach((value, name) => mayLead(value) && names.add(plainName(name)));
  // Without a default export of its own, the whole module stands for it.
  const isOwnDefault = module.format === 'esm' && members?.has('default');
  if (names.size > 0 && !isOwnDefault) names.add('default');
  return [...names, INSIDE];
}

/** Without what no check could have anything to say about. The calls all stay, since any may be tracked. */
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
