import { useScopedT } from '@callerinfo/react';
import type { ReactElement } from 'react';

export default function Delivery(): ReactElement {
  const t = useScopedT('delivery');
  return (
    <article>
      <h1>{t('title')}</h1>
      <p>{t('time', { days: 3 })}</p>
      <p>{t('price', { price: 30 })}</p>
    </article>
  );
}
