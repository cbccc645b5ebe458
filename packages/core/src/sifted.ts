// For hosts that cache an output for as long as the sieve's verdict on its file stays the same.
// They call the sieve themselves, so that the output does not depend on every file that the sieve
// has read.
import type { Inputs, Listing } from './files/inputs.js';
import { realPath } from './files/paths.js';
import { settingsFor } from './files/settings.js';
import type { Options } from './options.js';
import { sift, type Store } from './sieve/index.js';
import type { Verdict } from './sieve/verdict.js';
import type { TextHost } from './text.js';

export interface Sifted extends Listing {
  readonly verdict: Verdict;
  /** The modules that the file itself imports. */
  readonly imports: readonly string[];
}

/** All files that are sifted with one `disk` see it in one state. */
export function siftText(
  code: string,
  filename: string,
  options: Options,
  host: TextHost,
  disk: Inputs,
  store?: Store,
): Sifted {
  const inputs = disk.withSeparateDependencies();
  const file = realPath(filename);
  try {
    const settings = settingsFor(inputs, file, host.root, options, host.resolution);
    const { verdict, imports } = sift(inputs, { file, code, settings, disk, store });
    return { verdict, imports, ...inputs.listing() };
  } catch {
    // Compiling meets the same mistake in the settings, and reports it.
    return { verdict: 'everything', imports: [], ...inputs.listing() };
  }
}
