import { currentCaller } from '@callerinfo/runtime';
import { stackCaller } from '@callerinfo/runtime/stack';
import { format } from 'node:util';

/** The overloads leave no place for another argument, so the site travels beside the call. */
export interface LogMethod {
  /** @trackCaller */
  (fields: object, text?: string, ...values: unknown[]): void;
  /** @trackCaller */
  (text: string, ...values: unknown[]): void;
}

export interface Logger {
  readonly info: LogMethod;
  readonly warn: LogMethod;
  child(fields: object): Logger;
}

function methodFor(level: string, bound: object): LogMethod {
  return function log(first: object | string, ...rest: unknown[]): void {
    const tracked = currentCaller();
    const at = tracked.known ? tracked : stackCaller(log);
    const [fields, words] = typeof first === 'string' ? [{}, [first, ...rest]] : [first, rest];
    console.log(
      JSON.stringify({ level, at: `${at}`, ...bound, ...fields, text: format(...words) }),
    );
  };
}

/** Prints each line as JSON, with the place of its call. */
export function createLogger(bound: object = {}): Logger {
  return {
    info: methodFor('info', bound),
    warn: methodFor('warn', bound),
    child: (fields) => createLogger({ ...bound, ...fields }),
  };
}
