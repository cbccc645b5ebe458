import type { ReactElement } from 'react';
import { Heading } from './heading';
import { useResources } from './hooks';

interface Props {
  prices: readonly number[];
  onClear(): void;
}

/** Here the library is the caller, so `title` is its own and not the app's. */
export function Basket({ prices, onClear }: Props): ReactElement {
  const texts = useResources();
  const total = prices.reduce((sum, price) => sum + price, 0);
  return (
    <aside className="basket">
      <Heading as="h2" id="title" />
      <p role="status">
        <span>{texts.string('count', { count: prices.length })}</span>
        <strong>{texts.string('total', { total })}</strong>
      </p>
      <button onClick={onClear}>{texts.string('clear')}</button>
    </aside>
  );
}
