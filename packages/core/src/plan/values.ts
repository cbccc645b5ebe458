// Where the values at a call come from: its own site, or the function around it, which received them.
//
//   constructor(id, ...tags) { var _new = _receive(arguments, 1, tags); …
//   info(text) { var _given = _inherit(arguments, 1, void 0, "", "caller"); …
//   info(...{ callerinfo: _given = _unpack(…), callerinfo: [text] = [].slice.call(arguments, 0) }) { …
import { spanOf } from '../declare/notes.js';
import type { SlotKind } from '../declare/terms.js';
import { isArgument } from '../resolve/annotations.js';
import { listOf } from '../resolve/inheritance.js';
import type { Site } from '../sites/site.js';
import type { Filling } from '../sites/fillings.js';
import { type Forwarder, receivedAt } from '../sites/forwarders.js';
import { literal, type Names } from './names.js';
import { type Surround, type Wrap, wrap } from './plan.js';

const FIELDS = { callerFile: 'file', callerMember: 'member', callerLine: 'line' } as const;

export interface Values {
  get(kind: SlotKind): string;
  /** Whether a value may be `undefined` at run time, and so must not be appended blindly. */
  readonly optional: boolean;
}

export function valueOf({ kind, text }: Filling, values: Values, names: Names): string {
  if (text !== undefined) return names.constant(text);
  return values.get(kind === 'rest' || kind === 'forward' ? 'caller' : kind);
}

export function siteValues(site: Site, names: Names): Values {
  return {
    optional: false,
    get(kind) {
      if (kind === 'caller') return names.callerAt(site);
      if (kind === 'callerResources') return names.resourcesAt(site);
      if (kind === 'callerUrl') return names.url();
      return names.constant(
        kind === 'argumentText' ? '' : { ...site, file: site.origin.file }[FIELDS[kind]],
      );
    },
  };
}

function fromNew(name: string, kind: SlotKind, isCounted: boolean): string {
  if (kind === 'caller') return `${name}.caller`;
  if (kind === 'callerResources') return `${name}.resources`;
  if (kind === 'callerUrl') return `${name}.url`;
  if (kind === 'argumentText') return 'void 0';
  // Coverage would count `&&` as a branch. Elsewhere `?.` is avoided, since not every target has
  // it.
  if (isCounted) return `${name}.caller?.${FIELDS[kind]}`;
  return `${name}.caller && ${name}.caller.${FIELDS[kind]}`;
}

/** `ignoreComment` is the comment that keeps code out of coverage, if that is measured. */
export function receive(
  forwarder: Forwarder,
  names: Names,
  ignoreComment: string,
): { prologue: Surround | Wrap; values: Values } {
  const { node, arity } = forwarder;
  const isOverride = 'slots' in forwarder;
  const name = names.fresh(isOverride ? 'given' : 'new');
  const last = node.params.at(-1);
  const rest = last?.type === 'RestElement' ? last.argument : undefined;
  const list = rest?.type === 'Identifier' ? rest.name : undefined;
  const helper = isOverride
    ? forwarder.prologue
    : forwarder.resources
      ? 'receiveResources'
      : 'receive';
  // Later builds read from published code what its base wants.
  const wanted = isOverride
    ? listOf(forwarder.slots.filter(isArgument))
    : forwarder.url
      ? ['callerUrl']
      : undefined;
  const more = wanted ? [list ?? 'void 0', ...wanted.map(literal)] : (list ?? []);
  const code = `${name} = ${names.runtime(helper)}(${['arguments', arity, more].flat().join(', ')})`;
  const get = (kind: SlotKind): string =>
    isOverride
      ? `${name}[${receivedAt(forwarder, kind)}]`
      : fromNew(name, kind, ignoreComment !== '');
  // A rest parameter that is a pattern is destructured before the body runs, so the prologue has to
  // run inside the pattern. No array has the property `callerinfo`, so both defaults are evaluated,
  // in order.
  const prologue: Surround | Wrap =
    rest && !list
      ? wrap(
          rest,
          `{ callerinfo: ${ignoreComment}${code}, callerinfo: `,
          ` = [].slice.call(arguments, ${arity}) }`,
        )
      : {
          kind: 'surround',
          block: spanOf(node.body),
          before: `${ignoreComment}var ${code};`,
          after: '',
        };
  return { prologue, values: { optional: true, get } };
}

/** What an override hands to its base: what it was given, with its own texts behind its caller's. */
export function withOwnTexts(given: Values, site: Site, names: Names): Values {
  const get = (kind: SlotKind): string =>
    kind === 'callerResources'
      ? `${names.pure('orOwn')}(${given.get(kind)}, ${names.resourcesAt(site)})`
      : given.get(kind);
  return { ...given, get };
}
