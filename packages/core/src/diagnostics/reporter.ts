import type * as CodeFrame from '@babel/code-frame';
import type { Comment } from '@babel/types';
import type { Span } from '../declare/notes.js';
import { printable } from './printable.js';

/** `advice` is about code that may be right as it is. It never fails a build. */
export type DiagnosticCode =
  | 'lost-caller'
  | 'missing-key'
  | 'missing-file'
  | 'missing-value'
  | 'unreadable-module'
  | 'no-effect'
  | 'no-runtime'
  | 'resources'
  | 'advice';

export interface Position {
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** Of the code that starts there, if it is more than a word. */
  readonly span?: Span | undefined;
}

export interface Problem {
  readonly code: DiagnosticCode;
  readonly message: string;
}

export interface Diagnostic extends Position, Problem {
  /** Offsets in the text that was compiled. */
  readonly span: Span;
  readonly frame: string;
  /** The same for all diagnostics, in any file, that one change would end. */
  readonly cause?: string;
  /** The package's `strict` makes it fail the build. */
  readonly isStrict?: true;
}

/** Advice about a setting, which any number of files may meet. */
export interface SettingAdvice {
  /** The file that holds the setting or, for an option given to the host, the host's root. */
  readonly file: string;
  readonly message: string;
}

/** Collects what there is to say about one file. */
export interface Reporter {
  readonly diagnostics: readonly Diagnostic[];
  report(code: DiagnosticCode, at: Position, message: string, cause?: string): void;
  /** Under `strict`: the build fails once the whole file has been looked at. */
  refuse(code: DiagnosticCode, at: Position, message: string): void;
  /** Stops the build. */
  fail(at: Position, message: string): never;
}

/** A frame of minified code would fill the terminal. */
const LONGEST_FRAME = 2000;

export function frameAt(code: string, start: Position): string {
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const frame = codeFrameColumns(code, { start });
  return frame.length > LONGEST_FRAME ? '' : printable(frame, true);
}

export function createReporter(text: string, comments: () => readonly Comment[]): Reporter {
  const diagnostics: Diagnostic[] = [];
  const isIgnored = (line: number): boolean =>
    comments().some(
      ({ loc, value }) => loc?.end.line === line - 1 && /^\s*callerinfo-ignore(\s|:|$)/.test(value),
    );
  let lineStarts: number[] | undefined;
  const wordAt = ({ line, column }: Position): Span => {
    lineStarts ??= Array.from(
      text.matchAll(/^\ufeff?(?<!\r(?=\n))/gm),
      (start) => start.index + start[0].length,
    );
    const start = (lineStarts[line - 1] ?? 0) + column - 1;
    return {
      start,
      end: start + (/^[@#]?[\p{ID_Continue}$]+/u.exec(text.slice(start))?.[0].length ?? 1),
    };
  };
  const add = (at: Position, problem: Omit<Diagnostic, 'frame' | keyof Position>): void => {
    const { line, column } = at;
    if (isIgnored(line)) return;
    diagnostics.push({
      ...problem,
      line,
      column,
      span: at.span ?? wordAt(at),
      // A getter, because a frame takes a pass over the text, and of many like diagnostics only the
      // first is shown.
      get frame() {
        return frameAt(text, { line, column });
      },
    });
  };
  return {
    diagnostics,
    report: (code, at, message, cause) => add(at, { code, message, ...(cause && { cause }) }),
    refuse: (code, at, message) => add(at, { code, message, isStrict: true }),
    fail({ line, column }, message) {
      throw buildError([{ line, column, message, frame: frameAt(text, { line, column }) }]);
    },
  };
}

/** Shaped like Babel's own syntax errors, which hosts know how to show. The file's name is added later. */
export function buildError(problems: readonly Omit<Diagnostic, 'code' | 'span'>[]): SyntaxError {
  const text = problems.map(
    ({ message, line, column, frame }) => `${printable(message)} (${line}:${column})\n${frame}`,
  );
  const { line = 1, column = 1 } = problems[0] ?? {};
  return Object.assign(new SyntaxError(text.join('\n\n')), { loc: { line, column: column - 1 } });
}

/** One message, with the frame of its first place and a list of the others. */
export function formatDiagnostic(file: string, [first, ...others]: readonly Diagnostic[]): string {
  if (!first) return '';
  const places = others.map(({ line, column }) => `${line}:${column}`);
  const also = places.length > 0 ? `\nAlso at ${places.join(', ')}.` : '';
  const head = printable(`${file}:${first.line}:${first.column}: ${first.message}`);
  return `${head}\n${first.frame}${also}`;
}
