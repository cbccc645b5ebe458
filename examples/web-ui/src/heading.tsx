import { callerResources } from '@callerinfo/runtime';
import type { ReactElement } from 'react';

/**
 * A heading from the resources of whoever calls, under a note of who that was.
 * @resourceKey key
 */
export function heading(Tag: 'h1' | 'h2', key: string, from = callerResources()): ReactElement {
  return (
    <hgroup>
      <p className="origin" data-package={from.caller.package.name} translate="no">
        <b>{from.caller.package.name}</b> {key}
      </p>
      <Tag>{from.string(key)}</Tag>
    </hgroup>
  );
}
