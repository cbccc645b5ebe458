import { getLocale, loadLocale, setLocale } from '@callerinfo/runtime';
import { useSyncExternalStore } from 'react';

const listeners = new Set<() => void>();
let wanted: string | undefined;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Fetches every package's texts first, so that the page never shows two languages at once. */
export async function switchLocale(tag: string): Promise<void> {
  wanted = tag;
  await loadLocale(tag);
  // A slow download must not undo a later choice.
  if (wanted !== tag) return;
  setLocale(tag);
  document.documentElement.lang = tag;
  for (const listener of listeners) listener();
}

/** The current locale. The component renders again when it changes. */
export function useLocale(): string {
  return useSyncExternalStore(subscribe, getLocale) ?? document.documentElement.lang;
}
