// Which terms of one module may lead to an annotation. `resolve/` gets from a term only to the terms
// that are written in it or in what it names. So a term from which no such path ends at a tag, or
// at an import that may have one, comes to nothing annotated, under whatever names values travel.
import { isDeclarationFile } from '../declare/file-names.js';
import { declaringScope } from '../declare/scope.js';
import { type Import, NONE, plainName, type Term } from '../declare/terms.js';
import { termsIn } from './edges.js';
import { IMPLEMENTATIONS, keyOf, type AnnotatedImports } from './verdict.js';

type Parts = readonly (Term | undefined)[];

/** The module that a term plainly is, as `ns` after `import * as ns`. */
function importBehind(start: Term): Import | undefined {
  let term: Term | undefined = start;
  for (let steps = 0; term && steps < 8; steps++) {
    if (term.kind === 'import') return term;
    if (term.kind === 'interop') term = term.module;
    else if (term.kind === 'name') term = declaringScope(term)?.names.get(term.name);
    else if (term.kind !== 'variable' || term.type || term.members || term.values[1]) break;
    else term = term.values[0];
  }
  return undefined;
}

/** All that `resolve/` may go on to from a term, or `true` if it may find an annotation right there. */
function partsOf(term: Term, leads: AnnotatedImports, globals: readonly string[]): Parts | true {
  switch (term.kind) {
    case 'name': {
      const scope = declaringScope(term);
      return scope ? [scope.names.get(term.name)] : globals.includes(plainName(term.name)) || NONE;
    }
    case 'import':
      return leads[keyOf(term)]?.length !== 0 || NONE;
    case 'member': {
      const module = importBehind(term.object);
      const names = module && leads[keyOf(module)];
      // `<result>` and its like are no exports.
      if (!names || term.name.startsWith('<')) break;
      return names.includes(plainName(term.name)) || NONE;
    }
    case 'function':
    case 'object':
      if (term.tags?.length) return true;
      break;
    case 'class':
      if (isDeclarationFile(term.place.file) && leads[IMPLEMENTATIONS]?.length !== 0) return true;
  }
  return termsIn(term);
}

export type MayLead = (term: Term) => boolean;

interface Step {
  readonly parts: Parts;
  next: number;
  /** Its place among the undecided terms, and the first of those that it leads back to. */
  readonly place: number;
  lowest: number;
}

/**
 * `globals` are the undeclared names that may lead. Terms form cycles, so
 * this is Tarjan's search for them: it looks at each term once, however many questions are asked.
 */
export function createSearch(leads: AnnotatedImports, globals: readonly string[]): MayLead {
  /** The answer or, while there is none, the term's place in `undecided`. */
  const known = new Map<Term, boolean | number>();
  const undecided: Term[] = [];
  const decide = (from: number, answer: boolean): boolean => {
    while (undecided.length > from) known.set(undecided.pop() as Term, answer);
    return answer;
  };
  return (start) => {
    const path: Step[] = [{ parts: [start], next: 0, place: 0, lowest: 0 }];
    for (let step; (step = path.at(-1));) {
      if (step.next === step.parts.length) {
        path.pop();
        const outer = path.at(-1);
        if (step.lowest === step.place) decide(step.place, false);
        else if (outer) outer.lowest = Math.min(outer.lowest, step.lowest);
        continue;
      }
      const term = step.parts[step.next++];
      const state = term ? known.get(term) : false;
      if (typeof state === 'number') step.lowest = Math.min(step.lowest, state);
      if (state === true) return decide(0, true);
      if (!term || state !== undefined) continue;
      const parts = partsOf(term, leads, globals);
      if (parts === true) return decide(0, true);
      if (parts.length === 0) continue;
      const place = undecided.push(term) - 1;
      known.set(term, place);
      path.push({ parts, next: 0, place, lowest: place });
    }
    return false;
  };
}
