// A cache of the source code of the modules that were read most recently.
import type { Extracted } from '../declare/extract.js';
import { Inputs } from './inputs.js';

export interface ModuleFile {
  /** Without a byte-order mark. */
  readonly code: string;
  extracted?: Extracted | Error;
}

/**
 * The cache's limit in characters of source. What is extracted takes about ten bytes for each
 * character.
 */
const MOST_TEXT = 16_000_000;

export const moduleFile = Inputs.cached(
  (inputs, file: string): ModuleFile => ({ code: inputs.read(file) }),
  { most: MOST_TEXT, sizeOf: ({ code }) => code.length + 1000 },
);
