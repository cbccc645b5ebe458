import { useLocale, useT } from '@callerinfo/react';
import {
  lazy,
  type ReactElement,
  Suspense,
  useDeferredValue,
  useLayoutEffect,
  useSyncExternalStore,
} from 'react';
import { Footer, LanguageSwitch } from 'web-ui';
import { Shop } from './shop';

const LANGUAGES = { en: 'English', fr: 'Français', ja: '日本語' };
const PAGES = ['shop', 'brewing', 'delivery'] as const;

// Each of these routes gets its texts when it is first opened, in the visitor's language alone.
const Brewing = lazy(() => import('./brewing'));
const Delivery = lazy(() => import('./delivery'));

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function Layout({ onLocale }: { onLocale(tag: string): void }): ReactElement {
  const t = useT();
  const locale = useLocale();
  useLayoutEffect(() => {
    document.documentElement.lang = locale ?? 'en';
  }, [locale]);
  // The old page stays until the new one has come.
  const hash = useDeferredValue(useSyncExternalStore(onHashChange, () => location.hash));
  const page = PAGES.find((name) => hash === `#${name}`) ?? 'shop';

  return (
    <>
      <title>{t('title')}</title>
      <header>
        <nav aria-label={t('pages.label')}>
          {PAGES.map((name) => (
            <a key={name} href={`#${name}`} aria-current={name === page && 'page'}>
              {t(`pages.${name}`)}
            </a>
          ))}
        </nav>
        <LanguageSwitch languages={LANGUAGES} onChoose={onLocale} />
      </header>
      {/* It stays mounted, and so keeps its basket. */}
      <Shop isHidden={page !== 'shop'} />
      <Suspense>
        {page === 'brewing' && <Brewing />}
        {page === 'delivery' && <Delivery />}
      </Suspense>
      <Footer />
    </>
  );
}
