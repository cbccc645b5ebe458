// What the hook and `fill` both know of a script that Node is to run.
import { FORMAT } from '../../declare/file-names.js';
import { nodeLookups, type Resolution } from '../../files/resolver/resolution.js';

export function resolutionInNode(conditions: readonly string[]): Resolution {
  // `tsx` tries more extensions than Node does.
  const lookups = nodeLookups(undefined, conditions).map((one) => ({
    ...one,
    extensions: undefined,
  }));
  return { lookups, sure: true };
}

/** Such a file, as of a workspace library that has been built, needs neither work nor advice. */
export const IS_COMPILED = new RegExp(`(from|require\\()\\s*['"]${FORMAT}['"]`);

/** The field of a source map in which `fill` notes what it did. */
export const FILLED = 'x_callerinfo_filled';
