import { type Formatter, read } from './message.js';

/** A browser extension's `$1`, which is empty without its value. */
export function substitution(name: string): Formatter {
  return (values) => read(values, name) ?? '';
}
