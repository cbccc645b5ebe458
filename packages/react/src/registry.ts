import type { LocaleOptions } from '@callerinfo/runtime/internal';
import type { Context } from 'react';

/** A locale, where `''` is neutral, and a time zone. */
export interface Scope extends LocaleOptions {
  locale?: string | undefined;
  timeZone?: string | undefined;
}

/**
 * What all copies of this package share, so that a CommonJS library sees the provider of an ES
 * module. A program may hold several Reacts, so each entry stands under the function that made it.
 */
interface Registry {
  readonly contexts: Map<unknown, Context<Scope | undefined>>;
  readonly requests: Map<unknown, () => Scope>;
  /** What held when hydration began, for as long as a component listens. */
  page?: { readonly snapshot: string; listeners: number } | undefined;
}

export function registry(): Registry {
  const holder = globalThis as Record<symbol, Registry | undefined>;
  return (holder[Symbol.for('callerinfo.react')] ??= { contexts: new Map(), requests: new Map() });
}
