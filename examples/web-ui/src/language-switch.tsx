import { useLocale, useT } from '@callerinfo/react';
import type { ReactElement } from 'react';

interface Props {
  /** Each locale's name in its own language, for readers who know no other. */
  languages: Record<string, string>;
  onChoose(tag: string): void;
}

export function LanguageSwitch({ languages, onChoose }: Props): ReactElement {
  const t = useT();
  const locale = useLocale();
  return (
    <div className="languages" role="group" aria-label={t('language')}>
      {Object.entries(languages).map(([tag, name]) => (
        <button key={tag} lang={tag} aria-pressed={tag === locale} onClick={() => onChoose(tag)}>
          {name}
        </button>
      ))}
    </div>
  );
}
