import { shared } from '../shared-state.js';

/** The listeners bring their own code, so that lookup alone does not bundle it. */
export interface Changes {
  readonly listeners: Set<() => void>;
  announce(): void;
}

/**
 * Runs `listener` after `setLocale`, and when texts arrive or are overridden. Returns a function
 * that ends it.
 */
export function onLocaleChange(listener: () => void): () => void {
  const listeners = (shared().changes ??= { listeners: new Set(), announce }).listeners;
  // One function may listen twice.
  const entry = (): void => listener();
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

function announce(this: Changes): void {
  // A listener may add and end others.
  for (const listener of [...this.listeners]) if (this.listeners.has(listener)) listener();
}

/** Has every search made again, and tells the listeners. */
export function textsChanged(): void {
  shared().revision++;
  shared().changes?.announce();
}
