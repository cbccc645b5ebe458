import { shared } from '../shared-state.js';
import type { Caller } from '../sites/caller.js';

/** Thrown when no table that the caller sees has the key. */
export class MissingResourceError extends Error {
  override readonly name = 'MissingResourceError';

  constructor(
    /** The key, or the path of a file. */
    readonly key: string,
    /** The call that asked. */
    readonly caller: Caller,
    /** The locales tried, in order. The last one is the neutral locale. */
    readonly locales: readonly string[],
    /** The sets tried, as paths in the resources folder. */
    readonly sets: readonly string[],
    /** The most similar key that the caller does see. */
    readonly nearest?: string,
    /** Why a key that is there did not count. */
    why?: string,
  ) {
    super(
      `No resource ${JSON.stringify(key)} for ${caller}. Tried ${sets.join(', ')} in ${locales.join(', ')}.${
        why || (nearest ? ` Did you mean ${JSON.stringify(nearest)}?` : '')
      }`,
    );
  }

  /** By name, so that the errors of another copy of the runtime count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Error | undefined)?.name === 'MissingResourceError';
  }
}

/** Thrown by a lookup whose call was not filled in by the plugin. */
export class UnknownCallerError extends Error {
  override readonly name = 'UnknownCallerError';

  constructor(
    /** The key, or the path of a file. */
    readonly key: string,
  ) {
    super(
      `No caller for ${JSON.stringify(key)}: the file was not compiled with @callerinfo/babel-plugin (see @callerinfo/runtime/dist/docs/hosts.md), or the function was passed as a value.`,
    );
  }

  /** By name, so that the errors of another copy of the runtime count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Error | undefined)?.name === 'UnknownCallerError';
  }
}

/** Returns the text to show for a missing key, or nothing to let the error be thrown. */
export type MissingHandler = ((error: MissingResourceError) => string | undefined) | Observer;
type Observer = (error: MissingResourceError) => void;

/** Finding the nearest key takes milliseconds, so it waits until the handler or a log reads it. */
function defer(error: MissingResourceError, complete: () => MissingResourceError): void {
  let whole: MissingResourceError | undefined;
  for (const name of ['nearest', 'message'] as const) {
    Object.defineProperty(error, name, {
      get: () => (whole ??= complete())[name],
      set: (value: unknown) => Object.defineProperty(error, name, { value, writable: true }),
    });
  }
}

/** Sets the program's one handler of missing strings; `undefined` removes it. */
export function onMissing(handler: MissingHandler | undefined): void {
  shared().onMissing =
    handler &&
    ((error, complete) => {
      if (complete) defer(error, complete);
      return handler(error);
    });
}
