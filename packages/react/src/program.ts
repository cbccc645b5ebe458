'use client';
// The locale that `setLocale` gave the whole program, as a store for React.
import { getLocale, onLocaleChange } from '@callerinfo/runtime';
import { getTimeZone, shared } from '@callerinfo/runtime/internal';
import { useSyncExternalStore, useTransition } from 'react';
import { registry, type Scope } from './registry.js';

const snapshot = (): string => [getLocale(), getTimeZone(), shared().revision].join();

/** A Suspense boundary may hydrate after `setLocale`, but its HTML is as old as the rest of the page. */
const ofPage = (): string => (registry().page ??= { snapshot: snapshot(), listeners: 0 }).snapshot;

function subscribe(listener: () => void): () => void {
  const stop = onLocaleChange(listener);
  const { page } = registry();
  if (page) page.listeners++;
  return () => {
    stop();
    // Strict mode subscribes again at once.
    queueMicrotask(() => {
      if (page && --page.listeners === 0) registry().page = undefined;
    });
  };
}

export function useProgramScope(): Scope {
  'use no memo';
  // React asks the same of us when it hydrates and when it renders to a string, which a browser may do
  // too. Only the latter has no transitions, and gives one stub for all.
  const mayHydrate = useTransition()[1] !== useTransition()[1] && 'document' in globalThis;
  const state = useSyncExternalStore(subscribe, snapshot, mayHydrate ? ofPage : snapshot);
  const [locale, timeZone] = state.split(',');
  return { locale, timeZone: timeZone || undefined };
}
