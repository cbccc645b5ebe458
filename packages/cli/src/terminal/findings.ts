import type { Summary } from '@callerinfo/core';
import type { Problem } from '@callerinfo/resource-compiler';
import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import { colours, shown } from './output.js';

/** Anything that a command reports. Its `file` is relative to the current folder. */
export interface Finding extends Problem {
  readonly frame?: string;
}

export function fromProblem(root: string, problem: Problem): Finding {
  return { ...problem, file: shown(path.join(root, problem.file)) };
}

/** These may be harmless. The plugin's other diagnostics mean a wrong answer at run time. */
const WARNINGS = new Set(['unreadable-module', 'no-effect', 'advice']);

/** What the plugin says about a file and its settings. */
export function findingsIn({
  file,
  diagnostics,
  remarks,
}: { readonly file: string } & Pick<Summary, 'diagnostics' | 'remarks'>): Finding[] {
  const settings = remarks.map((remark): Finding => ({
    ...remark,
    code: 'advice',
    severity: 'warning',
    file: shown(remark.file),
  }));
  const code = diagnostics.map(({ code, line, column, message, frame }): Finding => {
    const severity = WARNINGS.has(code) ? 'warning' : 'error';
    return { code, line, column, message, frame, severity, file: shown(file) };
  });
  return [...settings, ...code];
}

/**
 * Removes duplicates. A malformed resource file is reported both for its package and for the files
 * that use it.
 */
export function distinct(all: readonly Finding[]): Finding[] {
  const keyOf = ({ file, line, column, message }: Finding): string =>
    [file, line, column, message].join();
  return [...new Map(all.map((finding) => [keyOf(finding), finding])).values()];
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function formatFinding({
  file,
  line,
  column,
  severity,
  code,
  message,
  frame,
}: Finding): string {
  const place = printable([file, line, column].filter(Boolean).join(':'));
  const label = severity === 'error' ? colours.red(severity) : colours.yellow(severity);
  const head = `${colours.bold(place)}: ${label}: ${printable(message)} ${colours.dim(`[${code}]`)}`;
  return frame ? `${head}\n${colours.dim(printable(frame, true))}\n` : head;
}
