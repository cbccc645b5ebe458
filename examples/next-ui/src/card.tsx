import { Text } from '@callerinfo/react';
import { callerResources, type Resources } from '@callerinfo/runtime';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  children?: ReactNode;
  from?: Resources;
}

/**
 * Works in server and client components. The title is the caller's text, and the small print the library's.
 * @resourceKey title
 */
export function Card({ title, children, from = callerResources() }: Props): ReactElement {
  return (
    <section>
      <h1>
        <Text id={title} from={from} />
      </h1>
      {children}
      <small>
        <Text id="care" />
      </small>
    </section>
  );
}
