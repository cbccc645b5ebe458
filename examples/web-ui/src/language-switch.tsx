import type { ReactElement } from 'react';
import { useResources } from './hooks';
import { switchLocale, useLocale } from './locale';

/** `languages` gives each locale's name in its own language, for readers who know no other. */
export function LanguageSwitch({ languages }: { languages: Record<string, string> }): ReactElement {
  const texts = useResources();
  const locale = useLocale();
  return (
    <div className="languages" role="group" aria-label={texts.string('language')}>
      {Object.entries(languages).map(([tag, name]) => (
        <button
          key={tag}
          lang={tag}
          aria-pressed={tag === locale}
          onClick={() => switchLocale(tag).catch(reportError)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
