// Whether an output was made from the source that is there now. Times cannot tell: an incremental
// build passes over a file that was only touched, and a checkout or a copy sets them anew.
import { decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';
import { hashOf } from '../../files/contents.js';
import { LINE_BREAK, type Output } from './output.js';

const IN_WORD = /^\w\w$/;

/** A map leads to the edges of tokens. After nearly any edit, some of its places are no such edge. */
function leadsToTokens(map: TraceMap, source: string): boolean {
  const lines = source.split(LINE_BREAK);
  return decodedMappings(map).every((segments) =>
    segments.every(([, , line, column]) => {
      if (line === undefined || !column) return (line ?? 0) <= lines.length;
      const text = lines[line] ?? '';
      return column <= text.length + 1 && !IN_WORD.test(text.slice(column - 1, column + 1));
    }),
  );
}

export function matchesSource({ filledFrom }: Output, map: TraceMap, source: string): boolean {
  if (filledFrom) return filledFrom === hashOf(source);
  const content = map.sourcesContent?.[0];
  return typeof content === 'string'
    ? content.replace(/^\ufeff/, '') === source
    : leadsToTokens(map, source);
}
