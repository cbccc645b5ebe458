// Finds the terms (expressions and types, as plain data) of one module that may lead to an
// annotation. From a term, `resolve/` reaches only the terms that are written in it or in the
// declarations that it names. If no such path ends at a tag, or at an import that may have a tag,
// the term cannot resolve to anything annotated, however values are renamed on the way.
import { isDeclarationFile } from '../declare/file-names.js';
import { declaringScope } from '../declare/scope.js';
import { type Import, NONE, plainName, type Term } from '../declare/terms.js';
import { termsIn } from './edges.js';
import { IMPLEMENTATIONS, keyOf, type AnnotatedImports } from './verdict.js';

type Parts = readonly (Term | undefined)[];

/** The import that a term directly stands for, as `ns` does after `import * as ns`. */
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

/**
 * The terms that `resolve/` may visit next, or `true` if it may find an annotation at this term.
 */
function partsOf(
  term: Term,
  annotatedImports: AnnotatedImports,
  globals: readonly string[],
): Parts | true {
  switch (term.kind) {
    case 'name': {
      const scope = declaringScope(term);
      return scope ? [scope.names.get(term.name)] : globals.includes(plainName(term.name)) || NONE;
    }
    case 'import':
      return annotatedImports[keyOf(term)]?.length !== 0 || NONE;
    case 'member': {
      const module = importBehind(term.object);
      const names = module && annotatedImports[keyOf(module)];
      // Internal names such as `<result>` are not exports.
      if (!names || term.name.startsWith('<')) break;
      return names.includes(plainName(term.name)) || NONE;
    }
    case 'function':
    case 'object':
      if (term.tags?.length) return true;
      break;
    case 'class':
      if (isDeclarationFile(term.place.file) && annotatedImports[IMPLEMENTATIONS]?.length !== 0) {
        return true;
      }
  }
  return termsIn(term);
}

export type MayLead = (term: Term) => boolean;

interface Step {
  readonly parts: Parts;
  next: number;
  /**
   * The term's index in `undecided`, and the lowest index of an undecided term that it leads back
   * to.
   */
  readonly place: number;
  lowest: number;
}

/**
 * `globals` are the undeclared names that may lead to an annotation. Terms form cycles, so this
 * uses Tarjan's algorithm for strongly connected components. It looks at each term once, however
 * many questions are asked.
 */
export function createSearch(
  annotatedImports: AnnotatedImports,
  globals: readonly string[],
): MayLead {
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
      const parts = partsOf(term, annotatedImports, globals);
      if (parts === true) return decide(0, true);
      if (parts.length === 0) continue;
      const place = undecided.push(term) - 1;
      known.set(term, place);
      path.push({ parts, next: 0, place, lowest: place });
    }
    return false;
  };
}
