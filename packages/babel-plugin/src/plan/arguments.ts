// How values get into one call's arguments.
//
//   log('x')          →  log('x', void 0, site)
//   log(...parts)     →  log(..._fill([...parts], 2, site))
//   log.apply(o, a)   →  log.apply(o, _fill(a, 2, site))
//   new Sound('x')    →  new Sound(..._forward(['x'], 2, site, resources))
import { spanOf } from '../declare/notes.js';
import type { Fill } from '../sites/actions.js';
import type { Filling } from '../sites/fillings.js';
import type { Names } from './names.js';
import type { Addition, Helper } from './plan.js';

/** Where the values come from: the site itself, or what a constructor received from `new`. */
export interface Values {
  get(kind: 'caller' | 'callerResources' | 'callerFile' | 'callerMember' | 'callerLine'): string;
  /** Whether a value may be `undefined` at run time, and so must not be appended blindly. */
  readonly optional: boolean;
}

function valueOf({ kind, text = '' }: Filling, values: Values, names: Names): string {
  if (kind === 'argumentText') return names.constant(text);
  return values.get(kind === 'rest' || kind === 'forward' ? 'caller' : kind);
}

function helperFor(filling: Filling, values: Values, names: Names): Helper {
  const { kind, index } = filling;
  const args = [String(index), valueOf(filling, values, names)];
  if (kind === 'forward' && filling.resources) args.push(values.get('callerResources'));
  const name = kind === 'forward' ? 'forward' : kind === 'rest' ? 'append' : 'fill';
  return { name: names.runtime(name), args };
}

export function additionFor(
  { at: { node }, via, fillings }: Fill,
  from: Values,
  names: Names,
): Addition {
  const spreadAt = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const hasPlace = ({ kind, index }: Filling): boolean => {
    if (via === 'apply' || kind === 'forward' || (kind === 'rest' && from.optional)) return false;
    return spreadAt < 0 || (kind === 'rest' ? spreadAt >= index : spreadAt > index);
  };
  const values: Addition['values'][number][] = [];
  const helpers: Helper[] = [];
  let count = node.arguments.length;
  const padTo = (length: number): void => {
    while (count < length) values.push({ index: count++, code: 'void 0' });
  };
  if (via === 'apply') padTo(2);
  for (const filling of fillings) {
    if (helpers.length > 0 || !hasPlace(filling)) {
      helpers.push(helperFor(filling, from, names));
      continue;
    }
    padTo(filling.index);
    const index = filling.kind === 'rest' ? count : filling.index;
    values.push({ index, code: valueOf(filling, from, names) });
    count = Math.max(count, index + 1);
  }
  return {
    kind: 'add',
    call: spanOf(node),
    values,
    helpers,
    list: via === 'apply' ? 1 : undefined,
  };
}
