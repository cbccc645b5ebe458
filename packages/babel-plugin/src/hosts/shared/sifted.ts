// For the hosts that keep an output for as long as the sieve says the same of its file. They ask it
// themselves, so that the output does not depend on all that the sieve has read.
import { Inputs, type Listing } from '../../files/inputs.js';
import { realPath } from '../../files/paths.js';
import { settingsFor } from '../../files/settings.js';
import type { Stamps } from '../../files/stamps.js';
import type { Options } from '../../options.js';
import { sift, type Store } from '../../sieve/index.js';
import type { Verdict } from '../../sieve/verdict.js';
import type { TextHost } from '../../text.js';

export interface Sifted extends Listing {
  readonly verdict: Verdict;
  /** The modules that the file itself imports, as they were seen. */
  readonly imported: Stamps;
}

export function siftText(
  code: string,
  filename: string,
  options: Options,
  host: TextHost,
  store?: Store,
): Sifted {
  const inputs = host.disk?.aside() ?? new Inputs();
  const file = realPath(filename);
  try {
    const settings = settingsFor(inputs, file, host.root, options, host.resolution);
    const { verdict, imports } = sift(inputs, { ...host, file, code, settings, store });
    const imported = imports.map((one) => [one, inputs.peek(one)] as const);
    return { verdict, imported, ...inputs.listing() };
  } catch {
    // Compiling meets the same mistake in the settings, and reports it.
    return { verdict: 'everything', imported: [], ...inputs.listing() };
  }
}
