// Which functions have the tag `@trackCaller`.
import type { FunctionTerm } from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { callable } from './signatures.js';
import { singles, type Value } from './values.js';

export function hasTrackTag({ tags }: FunctionTerm): boolean {
  return tags.some(({ name }) => name === 'trackCaller');
}

/**
 * A function with the tag that a call of this value may run, or one that it overrides. One is
 * enough, since tracking a call of another function changes nothing for that.
 */
export function trackedFunction(ev: Evaluator, callee: Value): FunctionTerm | undefined {
  for (const candidate of singles(callable(ev, callee, 'call'))) {
    if (candidate.kind !== 'function') continue;
    const { term } = candidate;
    const { overrides } = term;
    const found =
      [term, ...term.overloads].find(hasTrackTag) ??
      (overrides &&
        ev.guard(overrides, undefined, () => trackedFunction(ev, ev.value(overrides)), 1));
    if (found) return found;
  }
  return undefined;
}
