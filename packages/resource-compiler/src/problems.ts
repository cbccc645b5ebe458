import { printable } from '@callerinfo/runtime/internal';

/** Something wrong with a package's resources. */
export interface Problem {
  code: string;
  severity: 'error' | 'warning';
  message: string;
  /** Relative to the package, with `/` on every system. */
  file: string;
  /** From 1. */
  line?: number;
  /** From 1, in UTF-16 units. */
  column?: number;
  keys?: string[];
}

/** A file, and a position in it where one is known. */
export type Place = Pick<Problem, 'file' | 'line' | 'column'>;

/** Takes a problem that does not stop the build. */
export type Warn = (code: string, place: Place, message: string, keys?: string[]) => void;

/** Bad input that stops the build. The message is `file:line:column: cause`. */
export class ResourceError extends Error {
  override readonly name = 'ResourceError';

  constructor(
    readonly problem: Problem,
    /** Absolute paths touched before the failure. A change to one of them may mend it. */
    readonly inputs: readonly string[] = [],
  ) {
    const { file, line, column, message } = problem;
    super(`${[printable(file), line, column].filter(Boolean).join(':')}: ${message}`);
  }
}

/** Users' text in quotes, short enough for one line of a message. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text));
}

/** What follows the sentence about the first of `count` like problems. */
export function andMore(count: number, lead = 'So are'): string {
  return count > 1 ? ` ${lead} ${count - 1} more in this file.` : '';
}

/** Makes a problem whose message is safe to print. */
export function problem(
  severity: Problem['severity'],
  code: string,
  { file, line, column }: Place,
  message: string,
  keys?: string[],
): Problem {
  return {
    code,
    severity,
    message: printable(message),
    file,
    ...(line && { line, column: column ?? 1 }),
    ...(keys && { keys }),
  };
}

/** Stops the build. */
export function fail(code: string, place: Place, message: string): never {
  throw new ResourceError(problem('error', code, place, message));
}
