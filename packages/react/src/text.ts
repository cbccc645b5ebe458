import { callerResources, type Resources } from '@callerinfo/runtime';
import {
  type AnyKey,
  type Filler,
  type IfStrict,
  type IsEvery,
  itemsOf,
  type RichValues,
  type WithTags,
} from '@callerinfo/runtime/internal';
import {
  cloneElement,
  createElement,
  Fragment,
  isValidElement,
  type ReactElement,
  type ReactNode,
} from 'react';
import { useResources } from './hooks.js';

interface Props<Key> {
  id: Key;
  /** Values, and for each tag an element or a function of its children. */
  values?: RichValues<Key, ReactNode, ReactElement>;
  /** The build fills this in. */
  from?: Resources;
}

type NeedsValues<Given> = object extends Given ? unknown : { values: Given };

/** Under `strict`, a text with values or tags needs the prop. Any other key has to be of the `Resources` in `from`. */
type Needs<Key> = IfStrict<
  [Key] extends [AnyKey]
    ? NeedsValues<IsEvery<Key> extends true ? object : WithTags<Key, unknown>>
    : { id: AnyKey } | { from: Resources },
  unknown
>;

/** React wants a key on each element in an array. */
function keyed(items: ReactNode[]): ReactNode[] {
  return items.map((item, key) =>
    typeof item === 'string' ? item : createElement(Fragment, { key }, item),
  );
}

const fillerOf: Filler = (value) => {
  if (typeof value === 'function') return (children = []) => value(keyed(children as ReactNode[]));
  if (!isValidElement(value)) return undefined;
  // With no children at all, a clone would keep its own.
  return (children) =>
    children
      ? cloneElement(value, {}, ...((children[0] === undefined ? [null] : children) as ReactNode[]))
      : value;
};

/**
 * The rich text of `id`, from the resources of the file that has the element.
 * @resourceKey id
 */
export function Text<Key extends AnyKey | (string & Record<never, never>)>({
  id,
  values,
  from = callerResources(),
}: Props<Key> & Needs<Key>): ReactElement {
  const items = itemsOf(useResources(from), id, values, fillerOf) as ReactNode[];
  return createElement(Fragment, null, ...items);
}
