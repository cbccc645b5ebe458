import { LocaleProvider } from '@callerinfo/react';
import { t } from '@callerinfo/runtime';
import type { Metadata } from 'next';
import type { PropsWithChildren, ReactElement } from 'react';
import { enterLocale, LANGUAGES, type Route, TIME_ZONE } from './locale';
import { Languages } from './languages';

export function generateStaticParams(): { locale: string }[] {
  return Object.keys(LANGUAGES).map((locale) => ({ locale }));
}

export async function generateMetadata({ params }: Route): Promise<Metadata> {
  await enterLocale(params);
  return { title: t('title'), icons: 'data:,' };
}

export default async function Layout({
  params,
  children,
}: PropsWithChildren<Route>): Promise<ReactElement> {
  const locale = await enterLocale(params);
  return (
    <html lang={locale}>
      <body>
        <LocaleProvider locale={locale} timeZone={TIME_ZONE}>
          <Languages names={LANGUAGES} />
          {children}
        </LocaleProvider>
      </body>
    </html>
  );
}
