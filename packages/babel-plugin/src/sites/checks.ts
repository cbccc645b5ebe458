// What is wrong in the file itself: misplaced markers and tags, and functions that lose their caller.
import type * as t from '@babel/types';
import type { Notes, Source, Use } from '../declare/context.js';
import type { Extracted } from '../declare/extract.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { annotationOf, markerOf } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { type Target, targetOf } from '../resolve/targets.js';
import type { Value } from '../resolve/values.js';
import { locate } from './ancestry.js';
import { startOf } from './position.js';

export function checkAnnotations(
  source: Source,
  { notes, docs }: Extracted,
  ev: Evaluator,
  reporter: Reporter,
): void {
  for (const { node, term } of notes.calls) {
    ev.begin();
    const marker = markerOf(ev, term);
    if (!marker || notes.defaults.has(term)) continue;
    const parent = locate(source.ast.program, new Set([node])).get(node)?.parent?.node;
    const describe =
      parent?.type === 'AssignmentPattern' ? messages.markerInPattern : messages.misplacedMarker;
    reporter.fail(startOf(node, source), describe(marker));
  }
  for (const declaration of notes.functions) {
    ev.begin();
    const found = annotationOf(ev, declaration);
    if (found && 'message' in found) reporter.fail(found.place, found.message);
  }
  for (const { used, tags } of docs.values()) {
    const tag = used ? undefined : tags.find(({ words }) => words.length > 0);
    if (tag) reporter.report('no-effect', tag.place, messages.tagWithoutFunction(tag.name));
  }
}

const LOSSES: Record<Use['how'], (name: string) => string> = {
  value: messages.passedAsValue,
  tag: messages.usedAsTag,
  component: messages.usedAsComponent,
};

/** Test matchers that compare with a class or a function, and never call it. */
const MATCHER = /^(to[A-Z]\w*|any|expect|throws|rejects|instanceOf|spyOn|mocked)$/;

export function checkUses(source: Source, notes: Notes, ev: Evaluator, reporter: Reporter): void {
  const wanted = (value: Value): Target => {
    const target = targetOf(ev, value, 'call') ?? targetOf(ev, value, 'new');
    return target?.kind === 'annotated' && target.annotation.slots.length > 0 ? target : undefined;
  };
  const losses = notes.uses.flatMap(({ node, term, how, expected }) => {
    ev.begin();
    const target = wanted(ev.value(term));
    // When the receiving side declares the same annotation, it fills its own calls.
    if (!target || (expected && wanted(ev.value(expected)))) return [];
    return [{ node, message: LOSSES[how](target.declaration.name || 'This function') }];
  });
  const located = locate(source.ast.program, new Set(losses.map(({ node }) => node)));
  for (const { node, message } of losses) {
    if (isMatcher(located.get(node)?.parent?.node)) continue;
    reporter.report('lost-caller', startOf(node, source), message);
  }
}

function isMatcher(call: t.Node | undefined): boolean {
  if (call?.type !== 'CallExpression') return false;
  const { callee } = call;
  const name = isMember(callee) ? propertyOf(callee) : callee.type === 'Identifier' && callee.name;
  return MATCHER.test(name || '');
}
