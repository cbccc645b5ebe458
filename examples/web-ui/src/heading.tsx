import { Text } from '@callerinfo/react';
import { callerResources, type Resources } from '@callerinfo/runtime';
import type { ReactElement } from 'react';

interface Props {
  as: 'h1' | 'h2';
  id: string;
  from?: Resources;
}

/**
 * A heading from the resources of whoever wrote the element, under a note of who that was.
 * @resourceKey id
 */
export function Heading({ as: Tag, id, from = callerResources() }: Props): ReactElement {
  return (
    <hgroup>
      <p className="origin" data-package={from.caller.package.name} translate="no">
        <b>{from.caller.package.name}</b> {id}
      </p>
      <Tag>
        <Text id={id} from={from} />
      </Tag>
    </hgroup>
  );
}
