import { setLocale } from '@callerinfo/runtime';
import { loadFresh } from 'load-beside';
import { notice } from 'notice-kit';
import { createLogger } from 'tiny-logger';

const settings = loadFresh('./settings.json');
const log = createLogger().child({ shop: settings.shop });

log.info('open until %d', settings.closesAt);
log.warn({ left: 2 }, 'few tins left');

console.log(notice('Order two tins?'));
setLocale('fr');
console.log(notice('Commander deux boîtes ?'));
