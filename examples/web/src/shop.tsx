import { type ReactElement, useState } from 'react';
import { Basket, Footer, Heading, LanguageSwitch, useFileUrl, useResources } from 'web-ui';

const LANGUAGES = { en: 'English', fr: 'Français', ja: '日本語' };
const PRICES = { sencha: 9.5, oolong: 12, earlGrey: 8 };

export function Shop(): ReactElement {
  // These hooks and `Heading` belong to web-ui. Used from here, they read this package's resources.
  const texts = useResources();
  const picture = useFileUrl('tea.svg');
  const [basket, setBasket] = useState<number[]>([]);

  return (
    <>
      <title>{texts.string('title')}</title>
      <header>
        <p>{texts.string('hint')}</p>
        <LanguageSwitch languages={LANGUAGES} />
      </header>
      <main>
        <section className="welcome">
          <Heading as="h1" id="title" />
          <p>{texts.string('welcome')}</p>
        </section>
        <div className="picture">
          {picture && <img src={picture} alt={texts.string('picture')} />}
        </div>
        <ul className="teas">
          {Object.entries(PRICES).map(([tea, price]) => (
            <li key={tea}>
              <div id={tea}>
                <h2>{texts.string(`${tea}.name`)}</h2>
                <p>{texts.string(`${tea}.notes`)}</p>
              </div>
              <data value={price}>{texts.string('price', { price })}</data>
              <button aria-describedby={tea} onClick={() => setBasket([...basket, price])}>
                {texts.string('add')}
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
