// The keys that calls read, and the values and tags that their texts need.
import type * as t from '@babel/types';
import { isName, unwrap } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Reporter } from '../diagnostics/reporter.js';
import type { KeyIndex } from '../files/resources.js';
import { valueIn } from '../reads/arguments.js';
import type { Reads } from '../reads/index.js';
import { isShown, type Lookup, type Name, optionalIn, type Read } from '../reads/read.js';
import type { Compilation } from '../sites/compilation.js';
import { namesIn } from '../sites/nodes.js';
import { isOwnRead, positionOfRead, reportMissing } from './missing.js';
import { missingFile } from './paths.js';

interface Wanted {
  readonly file: string;
  readonly key: string;
  readonly set: string | undefined;
}

/** The names of the values, if they are all written out. */
function passedIn(values: Lookup['values']): readonly string[] | undefined {
  const node: t.Node | null | undefined = values && unwrap(values);
  if (node === null || (node && isName(node, 'undefined'))) return [];
  if (node?.type === 'ObjectExpression') return namesIn(node);
  // vue-i18n's `t('tins', 2)`.
  if (node?.type === 'NumericLiteral') return ['count', 'n'];
  const isList =
    node?.type === 'ArrayExpression' && !node.elements.some((one) => one?.type === 'SpreadElement');
  return isList ? Object.keys(node.elements) : undefined;
}

function lackedBy(
  { values, isRich }: Lookup,
  { file, key, set }: Wanted,
  index: KeyIndex,
): string[] {
  const { syntax, strict } = index.settings;
  const [needs, passed] = [index.needsOf(file, key, set), passedIn(values)];
  if (!needs || !passed || (needs.onlyWithValues && values === null && !strict)) return [];
  // With these, another text or other values count.
  if (syntax === 'i18next' && passed.some((name) => /^(context|replace)$/.test(name))) return [];
  const has = (name: string): boolean => passed.some((one) => `${one}.`.startsWith(`${name}.`));
  const lacked = new Set([
    ...needs.values.flatMap((names) => (names.some(has) ? [] : `{${names[0]}}`)),
    ...needs.tags.flatMap((tag) => (!isRich || has(tag) ? [] : `<${tag}>`)),
  ]);
  return [...lacked];
}

/** i18next has no text for a count whose form the neutral texts lack. */
function checkForms(
  lookup: Lookup,
  { file, key, set }: Wanted,
  position: Position,
  index: KeyIndex,
  reporter: Reporter,
): void {
  const { lacks = [] } = index.needsOf(file, key, set) ?? {};
  const count = lacks.length > 0 && valueIn(lookup, 'count');
  if (!count || ['context', 'defaultValue', 'ordinal'].some((name) => valueIn(lookup, name))) {
    return;
  }
  const { strict, neutralLocale } = index.settings;
  const known =
    count.type === 'NumericLiteral' && new Intl.PluralRules(neutralLocale).select(count.value);
  if (known && (!lacks.includes(known) || count.value === 0)) return;
  const message = messages.lacksForm(key, known || (lacks[0] as string));
  if (known && strict) reporter.refuse('missing-key', position, message);
  else reporter.report('advice', position, message);
}

function checkKey(read: Read, name: Name, position: Position, compilation: Compilation): void {
  const { trace, reporter, tables } = compilation;
  const { kind, names, set, lookup } = read;
  const { root, file } = trace(position).origin;
  const index = tables.keysOf(root);
  if (!index) return;
  const { strict, syntax } = index.settings;
  const key = name.text;

  const problem = name.isPattern
    ? index.matching(file, key, set).length === 0 && messages.noKeyFits(key)
    : tables.of(root)?.explainMissing(file, key, set);
  if (!problem) {
    const isCertain = name.literal || (kind === 'exact' && names.length === 1);
    if (!lookup || !isCertain || !isOwnRead(read, compilation)) return;
    checkForms(lookup, { file, key, set }, position, index, reporter);
    const lacked = lackedBy(lookup, { file, key, set }, index);
    if (lacked.length === 0) return;
    const message = messages.lacksValues(key, lacked);
    return strict && name.literal
      ? reporter.refuse('missing-value', position, message)
      : reporter.report('advice', position, message);
  }
  // A comment on resources that are handed on declares files too.
  if (read.access && tables.filesOf(root) && !missingFile(read, name, { root, file }, tables)) {
    return;
  }
  if (
    syntax === 'i18next' &&
    lookup &&
    ['defaultValue', 'defaultValue_other'].some((own) => valueIn(lookup, own))
  ) {
    return;
  }
  // An override has its own texts behind its caller's. Those of a published one cannot be read.
  const own =
    lookup?.overrides.map((override) => !name.isPattern && tables.has(override, key)) ?? [];
  if (own.includes(true)) return;
  const mayBeRight = own.includes(undefined);
  reportMissing({ read, name, root, position, problem, mayBeRight }, compilation);
}

export function checkKeys(compilation: Compilation, { reads }: { readonly reads: Reads }): void {
  // Several hooks may hand their `t` to one function, and one comment may speak for several reads.
  const checked = new Set<unknown>();
  const all = [...reads.values()].flat().filter(({ subject }) => subject === 'keys');
  const optional = optionalIn(all);
  for (const read of all.filter(isShown)) {
    const { kind, view, set } = read;
    if (view.hasFallback) continue;
    for (const name of read.names) {
      // An empty constant stands for no key.
      if (optional.has(name.text) || (name.text === '' && !name.literal)) continue;
      const position = positionOfRead(read, name, compilation);
      const identity =
        name.literal || kind !== 'declared'
          ? [position?.line, position?.column, name.text, set].join()
          : name;
      if (!position || checked.has(identity)) continue;
      checked.add(identity);
      checkKey(read, name, position, compilation);
    }
  }
}
