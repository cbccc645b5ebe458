// Markers and tags that are misplaced in the file itself.
import { RUNTIME } from '../declare/types/builtins.js';
import type { Source } from '../declare/context.js';
import type { Extracted } from '../declare/extract.js';
import { messages } from '../diagnostics/messages.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { annotationOf, builtinName, markerOf } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { locate } from '../sites/ancestry.js';
import { startOf } from '../sites/position.js';

export function checkAnnotations(
  source: Source,
  { notes, docs }: Extracted,
  ev: Evaluator,
  reporter: Reporter,
): void {
  for (const { node, term } of notes.calls) {
    ev.begin();
    const marker = markerOf(ev, term.callee);
    if (notes.defaults.has(term) && builtinName(ev, term.callee, RUNTIME) === 'here') {
      reporter.report('no-effect', startOf(node, source), messages.hereAsDefault());
    }
    if (!marker || notes.defaults.has(term)) continue;
    const parent = locate(source.ast.program, new Set([node])).get(node)?.parent?.node;
    const describe =
      parent?.type === 'AssignmentPattern' ? messages.markerInPattern : messages.misplacedMarker;
    reporter.fail(startOf(node, source), describe(marker));
  }
  for (const { node, term, how } of notes.uses) {
    const marker = how === 'default' && markerOf(ev, term);
    if (marker) reporter.fail(startOf(node, source), messages.markerNotCalled(marker));
  }
  for (const declaration of notes.functions) {
    ev.begin();
    const found = annotationOf(ev, declaration);
    if (found && 'message' in found) reporter.fail(found.place, found.message);
  }
  for (const { used, tags, ambient } of docs.values()) {
    const tag = used ? undefined : tags.find(({ words }) => words.length > 0);
    const describe = ambient ? messages.tagInAmbient : messages.tagWithoutFunction;
    if (tag) reporter.report('no-effect', tag.place, describe(tag.name));
  }
}
