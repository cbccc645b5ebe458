import { LocaleProvider } from '@callerinfo/react';
import { matchLocale } from '@callerinfo/runtime';
import { type ReactElement, useState } from 'react';
import { Layout } from './layout';

export function App(): ReactElement {
  const [locale, setLocale] = useState(() => matchLocale(navigator.languages) ?? 'en');
  return (
    <LocaleProvider locale={locale}>
      <Layout onLocale={setLocale} />
    </LocaleProvider>
  );
}
