// Literal keys, and the values and tags that their texts need.
import type * as t from '@babel/types';
import { isName, unwrap } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import type { KeyIndex } from '../files/resources.js';
import type { Found } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { type Lookup, lookupsIn, valueIn } from '../sites/lookups.js';
import { namesIn } from '../sites/nodes.js';
import { startOf } from '../sites/position.js';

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

function lackedBy(lookup: Lookup, file: string, index: KeyIndex): string[] {
  const { key, set, values, isRich } = lookup;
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

export function checkKeys(compilation: Compilation, found: Found): void {
  const { tree, trace, reporter, tables } = compilation;
  for (const lookup of lookupsIn(compilation, found)) {
    const { call, node, key, set } = lookup;
    const position = startOf(node, tree);
    const { root, file } = trace(position).origin;
    const index = tables.keysOf(root);
    if (!index) continue;
    const { strict, syntax } = index.settings;
    const problem = tables.of(root)?.explainMissing(file, key, set);
    if (!problem) {
      const lacked = lackedBy(lookup, file, index);
      if (lacked.length === 0) continue;
      const message = messages.lacksValues(key, lacked);
      if (strict) reporter.refuse('missing-value', position, message);
      else reporter.report('advice', position, message);
      continue;
    }
    if (syntax === 'i18next' && valueIn(lookup, 'defaultValue')) continue;
    // An override has its own texts behind its caller's. Those of a published one cannot be read.
    const overrides = (call.target?.kind === 'annotated' && call.target.overrides) || [];
    const own = overrides.map(({ place }) => tables.has(place.file, key));
    if (own.includes(true)) continue;
    if (strict && !own.includes(undefined)) reporter.refuse('missing-key', position, problem);
    else {
      reporter.report(
        own.includes(undefined) || lookup.isChosen ? 'advice' : 'missing-key',
        position,
        problem,
      );
    }
  }
}
