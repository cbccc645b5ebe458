// The engine: give it a file and what is known of the host, and it says what to do at each call.
export { type Compiled, compile, listingOf } from './compile.js';
export {
  adviceOnOpenReads,
  type Findings,
  type OpenRead,
  warningsFor,
  warningsOnOpenReads,
} from './diagnostics/announce.js';
export { messages } from './diagnostics/messages.js';
export { printable } from './diagnostics/printable.js';
export type { Diagnostic, SettingAdvice } from './diagnostics/reporter.js';
export { type Host, type Job, type Loading, LOCATION_NAME } from './job.js';
export { type Options, validateOptions } from './options.js';
export type { Verdict } from './sieve/verdict.js';
export { type Sifted, siftText } from './sifted.js';
export type { PlacedName, PlacedPiece, PlacedRead } from './placed-reads.js';
export type { ReadSummary, Summary } from './summary.js';
export { type Result, type SourceMap, type TextHost, compileText, inspect } from './text.js';
