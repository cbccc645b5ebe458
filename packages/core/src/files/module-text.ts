// The texts of the modules that were read last.
import type { Extracted } from '../declare/extract.js';
import { Inputs } from './inputs.js';

export interface ModuleFile {
  /** Without a byte-order mark. */
  readonly code: string;
  extracted?: Extracted | Error;
}

/** In characters of source. What is extracted from it takes about ten bytes for each. */
const MOST_TEXT = 16_000_000;

export const moduleFile = Inputs.cached(
  (inputs, file: string): ModuleFile => ({ code: inputs.read(file) }),
  { most: MOST_TEXT, sizeOf: ({ code }) => code.length + 1000 },
);
