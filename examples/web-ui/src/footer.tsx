import type { Caller } from '@callerinfo/runtime';
import type { ReactElement } from 'react';
import { useResources } from './hooks';

/** JSX cannot tell a component who wrote it, so the app does: `<Footer at={here()} />`. */
export function Footer({ at }: { at: Caller }): ReactElement {
  const texts = useResources();
  return (
    <footer>
      <p>{texts.string('version', { ...at.package })}</p>
      <p>
        {texts.string('site', { member: at.member })} <code>{at.toString()}</code>
      </p>
    </footer>
  );
}
