// A static page.
import { Text } from '@callerinfo/react';
import { Basket, Card } from 'next-ui';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { enterLocale, type Route } from './locale';

export default async function Home({ params }: Route): Promise<ReactElement> {
  const locale = await enterLocale(params);
  return (
    <Card title="title">
      <p>
        <Text
          id="welcome"
          values={{ link: (words) => <Link href={`/${locale}/offer`}>{words}</Link> }}
        />
      </p>
      <Basket />
    </Card>
  );
}
