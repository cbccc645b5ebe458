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
