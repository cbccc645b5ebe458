// Whether a page ships many texts that a visitor will not see, and nobody has chosen that.
import path from 'node:path';
import { messages } from '../diagnostics/messages.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import type { Tables } from '../files/resources.js';

/** A browser's build with more than both of these is told of `"load"`. */
const MOST_BYTES = 200_000;
const MOST_LOCALES = 3;

/** `roots` are the packages whose tables a file for browsers imports. */
export function checkSizes(roots: readonly string[], inputs: Inputs, tables: Tables): void {
  for (const root of roots) {
    const locales = tables.of(root)?.locales.length ?? 0;
    const bytes = tables.keysOf(root)?.bytes ?? 0;
    if (bytes <= MOST_BYTES || locales <= MOST_LOCALES) continue;
    if ('load' in Object(packageOf(inputs, root)?.manifest.callerinfo)) continue;
    tables.warnings.add(
      `${path.join(root, 'package.json')}: ${messages.manyTexts(bytes, locales)}`,
    );
  }
}
