import { setRequestLocale } from '@callerinfo/react/server';
import { notFound } from 'next/navigation';

export const LANGUAGES = { en: 'English', fr: 'Français', de: 'Deutsch' };
export const TIME_ZONE = 'Europe/Paris';

export interface Route {
  params: Promise<{ locale: string }>;
}

/** Next.js renders a layout, its page and their metadata side by side, so each calls this first. */
export async function enterLocale(params: Route['params']): Promise<string> {
  const { locale } = await params;
  if (!Object.hasOwn(LANGUAGES, locale)) notFound();
  await setRequestLocale(locale, { timeZone: TIME_ZONE });
  return locale;
}
