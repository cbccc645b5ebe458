// Markers and tags that are misplaced in the file itself.
import type { Span } from '../declare/notes.js';
import { RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import { annotationOf, builtinName, markerOf } from '../resolve/annotations.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';

export function checkAnnotations({ tree, notes, ev, mayLead, reporter }: Compilation): void {
  const startAt = (span: Span): Position => startOf(tree.at(span).node, tree);
  for (const call of notes.calls) {
    const { term } = call;
    if (!mayLead(term.callee)) continue;
    ev.begin();
    const marker = markerOf(ev, term.callee);
    if (notes.defaults.has(term) && builtinName(ev, term.callee, RUNTIME) === 'here') {
      const isProperty = tree.at(call).parent?.parent?.node.type === 'ObjectProperty';
      reporter.report(isProperty ? 'advice' : 'no-effect', startAt(call), messages.hereAsDefault());
    }
    if (!marker || notes.defaults.has(term)) continue;
    const isInPattern = tree.at(call).parent?.node.type === 'AssignmentPattern';
    const describe = isInPattern ? messages.markerInPattern : messages.misplacedMarker;
    reporter.fail(startAt(call), describe(marker));
  }
  for (const use of notes.uses) {
    const marker = use.how === 'default' && markerOf(ev, use.term);
    if (marker) reporter.fail(startAt(use), messages.markerNotCalled(marker));
  }
  for (const declaration of notes.functions) {
    ev.begin();
    const found = annotationOf(ev, declaration);
    if (found && 'message' in found) reporter.fail(found.place, found.message);
  }
  for (const place of notes.straySkips) reporter.report('advice', place, messages.nothingToSkip());
  for (const { tag, ambient } of notes.strayTags) {
    const describe = ambient ? messages.tagInAmbient : messages.tagWithoutFunction;
    reporter.report('no-effect', tag.place, describe(tag.name));
  }
}
