import { type Caller, caller } from '@callerinfo/runtime';
import type { ReactElement } from 'react';
import { useResources } from './hooks';

/** Names the package and the place that wrote `<Footer />`. */
export function Footer({ at = caller() }: { at?: Caller }): ReactElement {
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
