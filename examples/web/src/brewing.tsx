import { useScopedT } from '@callerinfo/react';
import type { ReactElement } from 'react';

const TEAS = ['sencha', 'oolong', 'earlGrey'] as const;

export default function Brewing(): ReactElement {
  const t = useScopedT('brewing');
  return (
    <article>
      <h1>{t('title')}</h1>
      {TEAS.map((tea) => (
        <p key={tea}>{t(tea)}</p>
      ))}
    </article>
  );
}
