import { debug, trace } from './logger';

function total(prices: number[]): number {
  using _ = trace();
  debug('adding', prices.length, 'prices');
  return prices.reduce((sum, price) => sum + price, 0);
}

function checkout(): void {
  using _ = trace();
  debug('the total is', total([3, 4]));
  total([5]);
}

checkout();
