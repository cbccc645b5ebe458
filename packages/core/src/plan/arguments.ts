// How values get into one call's arguments.
//
//   log('x')          →  log('x', void 0, site)
//   log(...parts)     →  log(..._fill([...parts], 2, site))
//   log.apply(o, a)   →  log.apply(o, _fill(a, 2, site))
//   new Sound('x')    →  new Sound('x', _written(1, { caller: site }))
//   loud.info('a', 5) →  loud.info('a', 5, _written(2, { 1: site }))
//   label({ id })     →  label({ from: resources, id })
//   <Label id="a" />  →  <Label from={resources} id="a" />
import type { CallNode } from '../declare/context.js';
import { spanOf } from '../declare/notes.js';
import { isUndefined } from '../declare/syntax.js';
import { isArgument } from '../resolve/annotations.js';
import { shiftOf, type Via } from '../resolve/targets.js';
import type { Fill } from '../sites/actions.js';
import type { Filling } from '../sites/fillings.js';
import { holderIn, knownArguments, propertyIn } from '../sites/nodes.js';
import type { Names } from './names.js';
import type { Addition, Edit, Helper } from './plan.js';
import { valueOf, type Values } from './values.js';

/** The code for one argument. A filling's kind says how it gets into its place. */
interface Argument extends Pick<Filling, 'kind' | 'index' | 'isBeside'> {
  readonly code: string;
  /** What a subclass's constructor gets besides the `Caller`: resources, and the URL. */
  readonly more?: readonly (string | undefined)[];
}

/** The edits for a call or an element. */
export function editsFor(
  { at: { node }, via, fillings }: Fill,
  from: Values,
  names: Names,
): Edit[] {
  const edits: Edit[] = [];
  const added: Argument[] = [];
  const { known } = knownArguments(node, via === 'apply');
  for (const [place, filling] of fillings.entries()) {
    const { kind, index } = filling;
    if (isArgument(filling)) {
      const code = valueOf(filling, from, names);
      const more =
        filling.kind === 'forward'
          ? [
              filling.resources ? from.get('callerResources') : undefined,
              filling.url && from.get('callerUrl'),
            ]
          : [];
      added.push({ ...filling, code, more });
      continue;
    }
    if (fillings[place - 1]?.index === index) continue;
    const argument = known[index];
    const holder = holderIn(argument);
    const entries = fillings.flatMap((filling) => {
      if (filling.index !== index || filling.property === undefined) return [];
      const code = valueOf(filling, from, names);
      const written = holder && propertyIn(holder, filling.property);
      if (written && isUndefined(written.value)) {
        edits.push({ kind: 'replace', node: spanOf(written.value), code });
      }
      return written ? [] : [[filling.property, code] as const];
    });
    if (entries.length === 0) continue;
    const code =
      holder?.type === 'JSXOpeningElement'
        ? attributesOf(entries, names)
        : objectOf(entries, names);
    if (!argument || argument.type === 'NullLiteral' || isUndefined(argument)) {
      added.push({ kind, index, code });
    } else edits.push({ kind: 'properties', node: spanOf(holder ?? argument), code });
  }
  if (added.length > 0) {
    edits.push(additionFor(node as CallNode, via, added, from.optional, names));
  }
  return edits;
}

type Entries = readonly (readonly [key: string, code: string])[];

function objectOf(entries: Entries, names: Names): string {
  const keyOf = (key: string): string =>
    /^(?!__proto__$)[A-Za-z_$][\w$]*$/.test(key) ? key : `[${names.constant(key)}]`;
  return `{ ${entries.map(([key, code]) => `${keyOf(key)}: ${code}`).join(', ')} }`;
}

function attributesOf(entries: Entries, names: Names): string {
  return entries
    .map(([key, code]) =>
      /^[A-Za-z_$][\w$-]*$/.test(key)
        ? `${key}={${code}}`
        : `{...${objectOf([[key, code]], names)}}`,
    )
    .join(' ');
}

function additionFor(
  node: CallNode,
  via: Via,
  added: readonly Argument[],
  mayBeUndefined: boolean,
  names: Names,
): Addition {
  const isApply = via === 'apply';
  const spreadAt = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const hasPlace = ({ kind, index }: Argument): boolean => {
    if (isApply || ((kind === 'rest' || kind === 'forward') && mayBeUndefined)) return false;
    if (kind === 'forward') return spreadAt < 0;
    return spreadAt < 0 || (kind === 'rest' ? spreadAt >= index : spreadAt > index);
  };
  const values: Addition['values'][number][] = [];
  const helpers: Helper[] = [];
  let count = node.arguments.length;
  const padTo = (length: number): void => {
    while (count < length) values.push({ index: count++, code: 'void 0' });
  };
  if (isApply) padTo(2);
  for (const argument of added.filter(({ isBeside }) => !isBeside)) {
    const { kind, code, more: [resources, url] = [] } = argument;
    if (helpers.length > 0 || !hasPlace(argument)) {
      const name = kind === 'forward' ? 'forward' : kind === 'rest' ? 'append' : 'fill';
      const more = url ? [resources ?? 'void 0', url] : resources ? [resources] : [];
      helpers.push({ name: names.pure(name), args: [String(argument.index), code, ...more] });
      continue;
    }
    const fields = Object.entries({ caller: code, resources, url }).flatMap(([key, value]) =>
      value ? `${key}: ${value}` : [],
    );
    const value = kind === 'forward' ? markOf(count, fields, names) : code;
    padTo(argument.index);
    const index = kind === 'rest' || kind === 'forward' ? count : argument.index;
    values.push({ index, code: value });
    count = Math.max(count, index + 1);
  }

  // An override's own arguments keep their places. A value whose place is taken goes into the mark,
  // an extra last argument made by `_written`. The mark also holds the number of written arguments,
  // which tells a written `undefined` from padding. All other calls are filled like those of the
  // base.
  const beside = added.filter(({ isBeside }) => isBeside);
  const fieldOf = ({ index, code }: Argument): string => `${index - shiftOf(via)}: ${code}`;
  if (beside.length > 0 && (isApply || spreadAt >= 0 || helpers.length > 0)) {
    const fields = `{ ${beside.map(fieldOf).join(', ')} }`;
    helpers.push({ name: names.pure('beside'), args: via === 'call' ? [fields, '1'] : [fields] });
  } else if (beside.length > 0) {
    const written = Math.max(count, shiftOf(via));
    for (const { index, code } of beside.filter((argument) => argument.index >= written)) {
      padTo(index);
      values.push({ index: count++, code });
    }
    const fields = beside.filter(({ index }) => index < written).map(fieldOf);
    const last = node.arguments.at(-1);
    if (fields.length > 0 || (last && isUndefined(last))) {
      values.push({ index: count, code: markOf(written - shiftOf(via), fields, names) });
    }
  }
  return { kind: 'add', call: spanOf(node), values, helpers, list: isApply ? 1 : undefined };
}

function markOf(count: number, fields: readonly string[], names: Names): string {
  const held = fields.length > 0 ? `, { ${fields.join(', ')} }` : '';
  return `${names.pure('written')}(${count}${held})`;
}
