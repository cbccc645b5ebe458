'use client';
import { useT } from '@callerinfo/react';
import { type ReactElement, useState } from 'react';

/** A client component with the library's own texts. */
export function Basket(): ReactElement {
  const t = useT();
  const [count, setCount] = useState(0);
  return (
    <aside>
      <h2>{t('title')}</h2>
      <p role="status">{t('count', { count })}</p>
      <button onClick={() => setCount(count + 1)}>{t('add')}</button>
    </aside>
  );
}
