import path from 'node:path';
import picocolors from 'picocolors';

export const colours = picocolors.createColors(
  process.stdout.isTTY === true && !process.env.NO_COLOR,
);

/** Text from the user's files must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex
    /[\0-\b\v-\x1f\x7f-\x9f]/g,
    (code) => `\\x${code.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A path as the user would type it from here, with `/` on every system. */
export function shown(file: string): string {
  return path.relative('.', file).split(path.sep).join('/') || '.';
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}
