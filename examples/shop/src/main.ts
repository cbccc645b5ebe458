import { setLocale } from '@callerinfo/runtime';
import { banner, footer, heading, logger } from 'ui-kit';
import { Basket } from './basket';

const basket = new Basket(logger);
basket.add('sencha');
basket.add('oolong');

for (const locale of ['en', 'fr-CA', 'ja']) {
  setLocale(locale);
  console.log(`\n${heading('title')} ${banner()}\n${basket.render()}\n${footer()}`);
}
