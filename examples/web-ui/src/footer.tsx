import { Text, useT } from '@callerinfo/react';
import { type Caller, caller } from '@callerinfo/runtime';
import type { ReactElement } from 'react';

/** Names the package and the place that wrote `<Footer />`. */
export function Footer({ at = caller() }: { at?: Caller }): ReactElement {
  const t = useT();
  return (
    <footer>
      <p>{t('version', { ...at.package })}</p>
      <p>
        <Text id="site" values={{ member: at.member, place: <code>{at.toString()}</code> }} />
      </p>
    </footer>
  );
}
