import { useT } from '@callerinfo/react';
import { type ReactElement, useState } from 'react';
import { Basket, Heading, useFileUrl } from 'web-ui';

const PRICES = { sencha: 9.5, oolong: 12, earlGrey: 8 };

export function Shop({ isHidden }: { isHidden: boolean }): ReactElement {
  const t = useT();
  // This hook and `Heading` belong to web-ui. Used from here, they read this package's resources.
  const picture = useFileUrl('tea.svg');
  const [basket, setBasket] = useState<number[]>([]);

  return (
    <main hidden={isHidden}>
      <section className="welcome">
        <Heading as="h1" id="title" />
        <p>{t('welcome')}</p>
        <p className="hint">{t('hint')}</p>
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
  );
}
