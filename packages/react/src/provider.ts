'use client';
// All that needs a hook which server components lack. The hooks of this package read state that React
// Compiler does not see, so they opt out of it, in case a linked copy reaches it.
import { loadLocale, type Resources } from '@callerinfo/runtime';
import { canonicalLocale, pendingFor, shared } from '@callerinfo/runtime/internal';
import {
  type Context,
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useDeferredValue,
  useMemo,
} from 'react';
import { useProgramScope } from './program.js';
import { registry, type Scope } from './registry.js';

function context(): Context<Scope | undefined> {
  const { contexts } = registry();
  const found = contexts.get(createContext) ?? createContext<Scope | undefined>(undefined);
  contexts.set(createContext, found);
  return found;
}

interface Props {
  /** `undefined` is neutral. */
  locale: string | undefined;
  /** Without one, that of the provider around it holds. */
  timeZone?: string | undefined;
  children?: ReactNode;
}

/** Sets the locale of the client components in it, and loads that locale of lazy packages. */
export function LocaleProvider({ locale: tag, timeZone: own, children }: Props): ReactElement {
  'use no memo';
  const outer = useContext(context());
  const timeZone = own ?? outer?.timeZone;
  const wanted = useMemo(() => {
    const locale = tag ? canonicalLocale(tag) : '';
    loadLocale(locale).catch(console.error);
    return { locale, timeZone };
  }, [tag, timeZone]);
  // The old language stays until all texts of the new one are there, and no fallback is shown.
  const deferred = useDeferredValue(wanted);
  const value = shared().lazy?.packages.length ? deferred : wanted;
  return createElement(context().Provider, { value }, children);
}

export function useClientScope(): Scope & { isProvided: boolean } {
  'use no memo';
  const program = useProgramScope();
  const provided = useContext(context());
  return {
    locale: (provided ?? program).locale,
    timeZone: provided?.timeZone ?? program.timeZone,
    isProvided: !!provided,
  };
}

export function useClientResources(from: Resources): Resources {
  'use no memo';
  const { locale = '', timeZone, isProvided } = useClientScope();
  const { revision } = shared();
  const fixed = useMemo(
    () => from.inLocale(locale, { timeZone }),
    [from, locale, timeZone, revision],
  );
  const pending = isProvided && locale && pendingFor(from, locale);
  // React 18 has no `use`.
  if (pending) throw pending;
  return fixed;
}
