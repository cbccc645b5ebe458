'use client';
import { useLocale, useT } from '@callerinfo/react';
import Link from 'next/link';
import type { ReactElement } from 'react';

export function Languages({ names }: { names: Record<string, string> }): ReactElement {
  const t = useT();
  const locale = useLocale();
  return (
    <nav aria-label={t('languages')}>
      {Object.entries(names).map(([tag, name]) => (
        <Link key={tag} href={`/${tag}`} lang={tag} aria-current={tag === locale}>
          {name}{' '}
        </Link>
      ))}
    </nav>
  );
}
