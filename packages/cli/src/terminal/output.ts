import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import picocolors from 'picocolors';

export const colours = picocolors.createColors(
  process.stdout.isTTY === true && !process.env.NO_COLOR,
);

/** A path as the user would type it from here, with `/` on every system. */
export function shown(file: string): string {
  return path.relative('.', file).split(path.sep).join('/') || '.';
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

export function printJson(value: unknown, indent = 2): void {
  // What `printable` escapes is still valid JSON.
  console.log(printable(JSON.stringify(value, undefined, indent), true));
}
