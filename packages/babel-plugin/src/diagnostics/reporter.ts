import { codeFrameColumns } from '@babel/code-frame';
import type { Source } from '../declare/context.js';

export type DiagnosticCode =
  'lost-caller' | 'missing-key' | 'unreadable-module' | 'no-effect' | 'no-runtime' | 'resources';

export interface Position {
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

export interface Diagnostic extends Position {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly frame: string;
}

/** Collects what there is to say about one file. */
export interface Reporter {
  readonly diagnostics: readonly Diagnostic[];
  report(code: DiagnosticCode, at: Position, message: string): void;
  /** Stops the build. */
  fail(at: Position, message: string): never;
}

/** A frame of minified code would fill the terminal. */
const LONGEST_FRAME = 2000;

function frameAt({ code }: Source, start: Position): string {
  const frame = codeFrameColumns(code, { start });
  // eslint-disable-next-line no-control-regex -- source text must not steer the terminal
  return frame.length > LONGEST_FRAME ? '' : frame.replace(/[\0-\b\v-\x1f\x7f-\x9f]/g, '\ufffd');
}

export function createReporter(source: Source): Reporter {
  const diagnostics: Diagnostic[] = [];
  const isIgnored = (line: number): boolean =>
    (source.ast.comments ?? []).some(
      ({ loc, value }) => loc?.end.line === line - 1 && /^\s*callerinfo-ignore(\s|:|$)/.test(value),
    );
  return {
    diagnostics,
    report(code, { line, column }, message) {
      if (isIgnored(line)) return;
      diagnostics.push({ code, line, column, message, frame: frameAt(source, { line, column }) });
    },
    fail({ line, column }, message) {
      throw buildError([{ line, column, message, frame: frameAt(source, { line, column }) }]);
    },
  };
}

/** Shaped like Babel's own syntax errors, which hosts know how to show. Babel adds the file's name. */
export function buildError(problems: readonly Omit<Diagnostic, 'code'>[]): SyntaxError {
  const text = problems.map(
    ({ message, line, column, frame }) => `${message} (${line}:${column})\n${frame}`,
  );
  const { line = 1, column = 1 } = problems[0] ?? {};
  return Object.assign(new SyntaxError(text.join('\n\n')), { loc: { line, column: column - 1 } });
}

export function formatDiagnostic(
  file: string,
  { line, column, message, frame }: Diagnostic,
): string {
  return `${file}:${line}:${column}: ${message}\n${frame}`;
}
