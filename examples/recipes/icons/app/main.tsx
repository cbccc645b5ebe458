import { LocaleProvider } from '@callerinfo/react';
import { renderToStaticMarkup } from 'react-dom/server';
import { Icon } from '../icon-kit';

// The icon for bold type is a B in English, and a G for "gras" in French.
for (const locale of ['en', 'fr']) {
  const toolbar = (
    <LocaleProvider locale={locale}>
      <Icon src="bold.svg" alt="" />
    </LocaleProvider>
  );
  console.log(renderToStaticMarkup(toolbar));
}
