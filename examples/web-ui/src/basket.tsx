import { useT } from '@callerinfo/react';
import type { ReactElement } from 'react';
import { Heading } from './heading';

interface Props {
  prices: readonly number[];
  onClear(): void;
}

/** Here the library is the caller, so `title` is its own and not the app's. */
export function Basket({ prices, onClear }: Props): ReactElement {
  const t = useT();
  const total = prices.reduce((sum, price) => sum + price, 0);
  return (
    <aside className="basket">
      <Heading as="h2" id="title" />
      <p role="status">
        <span>{t('count', { count: prices.length })}</span>
        <strong>{t('total', { total })}</strong>
      </p>
      <button onClick={onClear}>{t('clear')}</button>
    </aside>
  );
}
