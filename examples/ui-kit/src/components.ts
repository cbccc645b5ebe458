import { caller, callerResources, t } from '@callerinfo/runtime';

/**
 * A text from the resources of whoever calls.
 * @resourceKey key
 */
export function label(key: string, values?: unknown[], from = callerResources()): string {
  return from.string(key, values);
}

/**
 * A wrapper hands its own caller on, so the text is still the app's.
 * @resourceKey key
 */
export function heading(key: string, from = callerResources()): string {
  return `== ${label(key, undefined, from)} ==`;
}

/** Here the library is the caller, so `title` is its own. */
export function banner(): string {
  return `[${label('title')}]`;
}

export function footer(at = caller()): string {
  return t('footer', { ...at.package });
}
