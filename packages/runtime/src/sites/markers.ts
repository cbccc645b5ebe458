// A marker runs only when nothing was injected, so each returns its fallback or its "unknown" value.
import { type Caller, unknownCaller } from './caller.js';

/** As a parameter's default, asks for the call's `Caller`. A call that was not filled gets `fallback`. */
export function caller(fallback: Caller = unknownCaller): Caller {
  return fallback;
}

/**
 * As a parameter's default, asks for the URL of the calling module as it runs. A call that was not
 * filled gets `fallback`.
 */
export function callerUrl(fallback = ''): string {
  return fallback;
}

/** As a parameter's default, asks for the calling file, relative to its package. */
export function callerFile(): string {
  return '';
}

/** As a parameter's default, asks for the name of the calling function, method or field. */
export function callerMember(): string {
  return '';
}

/** As a parameter's default, asks for the line of the call. */
export function callerLine(): number {
  return 0;
}

/** As a parameter's default, asks for the source text of the argument passed for `parameter`. */
export function argumentText(parameter: unknown): string;
export function argumentText(): string {
  return '';
}

/** The `Caller` for the place where `here()` is written. */
export function here(at: Caller = caller()): Caller {
  return at;
}
