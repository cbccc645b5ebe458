// A page with a part that is rendered for each request.
import { t } from '@callerinfo/runtime';
import type { Metadata } from 'next';
import { Basket, Card } from 'next-ui';
import { type ReactElement, Suspense } from 'react';
import { setTimeout } from 'node:timers/promises';
import { enterLocale, type Route } from '../locale';

interface Props extends Route {
  searchParams: Promise<{ name?: string }>;
}

const END = new Date('2030-01-01T17:00:00Z');

export async function generateMetadata({ params }: Route): Promise<Metadata> {
  await enterLocale(params);
  return { title: t('offer') };
}

async function Greeting({ searchParams }: Pick<Props, 'searchParams'>): Promise<ReactElement> {
  const { name = t('guest') } = await searchParams;
  // Stands for a database. Other requests are served meanwhile.
  await setTimeout(20);
  return (
    <>
      <p id="greeting">{t('hello', { name })}</p>
      <p id="until">{t('until', { end: END })}</p>
      <Basket />
    </>
  );
}

export default async function Offer({ params, searchParams }: Props): Promise<ReactElement> {
  await enterLocale(params);
  return (
    <Card title="offer">
      <Suspense>
        <Greeting searchParams={searchParams} />
      </Suspense>
    </Card>
  );
}
