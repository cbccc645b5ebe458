import { callerResources, type Resources, rich } from '@callerinfo/runtime';
import type { AnyKey, RichValues } from '@callerinfo/runtime/internal';
import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { useResources } from './hooks.js';

interface Props<Key> {
  id: Key;
  /** Values, and for each tag a function of its children. */
  values?: RichValues<Key, ReactNode>;
  /** The build fills this in. */
  from?: Resources;
}

/** React wants a key on each element in an array. */
function keyed(items: ReactNode[]): ReactNode[] {
  return items.map((item, key) =>
    typeof item === 'string' ? item : createElement(Fragment, { key }, item),
  );
}

function withKeys(value: unknown): unknown {
  return typeof value === 'function' ? (children: ReactNode[]) => value(keyed(children)) : value;
}

/**
 * The rich text of `id`, from the resources of the file that has the element.
 * @resourceKey id
 */
export function Text<Key extends AnyKey>({
  id,
  values,
  from = callerResources(),
}: Props<Key>): ReactElement {
  const entries = Object.entries(values ?? {}).map(([name, value]) => [name, withKeys(value)]);
  const items = rich<string, ReactNode>(
    id,
    values && Object.fromEntries(entries),
    useResources(from),
  );
  return createElement(Fragment, null, ...items);
}
