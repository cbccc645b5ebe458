import { useLocale, useT } from '@callerinfo/react';
import { type ReactElement, useLayoutEffect, useState } from 'react';
import { Basket, Footer, Heading, LanguageSwitch, useFileUrl } from 'web-ui';

const LANGUAGES = { en: 'English', fr: 'Français', ja: '日本語' };
const PRICES = { sencha: 9.5, oolong: 12, earlGrey: 8 };

export function Shop({ onLocale }: { onLocale(tag: string): void }): ReactElement {
  const t = useT();
  // This hook and `Heading` belong to web-ui. Used from here, they read this package's resources.
  const picture = useFileUrl('tea.svg');
  const [basket, setBasket] = useState<number[]>([]);
  const locale = useLocale();
  useLayoutEffect(() => {
    document.documentElement.lang = locale ?? 'en';
  }, [locale]);

  return (
    <>
      <title>{t('title')}</title>
      <header>
        <p>{t('hint')}</p>
        <LanguageSwitch languages={LANGUAGES} onChoose={onLocale} />
      </header>
      <main>
        <section className="welcome">
          <Heading as="h1" id="title" />
          <p>{t('welcome')}</p>
        </section>
        <div className="picture">
          <img src={picture} alt={t('picture')} />
        </div>
        <ul className="teas">
          {Object.entries(PRICES).map(([tea, price]) => (
            <li key={tea}>
              <div id={tea}>
                <h2>{t(`${tea}.name`)}</h2>
                <p>{t(`${tea}.notes`)}</p>
              </div>
              <data value={price}>{t('price', { price })}</data>
              <button aria-describedby={tea} onClick={() => setBasket([...basket, price])}>
                {t('add')}
              </button>
            </li>
          ))}
        </ul>
        <Basket prices={basket} onClear={() => setBasket([])} />
      </main>
      <Footer />
    </>
  );
}
