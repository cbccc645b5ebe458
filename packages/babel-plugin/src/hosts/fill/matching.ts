// Whether an output was made from the source that is there now. Times cannot tell: an incremental
// build passes over a file that was only touched, and a checkout or a copy sets them anew.
import { decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';
import { TEMPLATE } from '../../declare/file-names.js';
import { hashOf } from '../../files/contents.js';
import { LINE_BREAK, type Output } from './output.js';

const IN_WORD = /^\w\w$/;

/** A map leads to the edges of tokens. After nearly any edit, some of its places are no such edge. */
function leadsToTokens(map: TraceMap, index: number, source: string): boolean {
  const lines = source.split(LINE_BREAK);
  return decodedMappings(map).every((segments) =>
    segments.every(([, of, line = 0, column = 0]) => {
      if (of !== index) return true;
      if (column === 0) return line <= lines.length;
      const text = lines[line] ?? '';
      return column <= text.length + 1 && !IN_WORD.test(text.slice(column - 1, column + 1));
    }),
  );
}

export function matchesSource({ filledFrom }: Output, map: TraceMap, source: string): boolean {
  if (filledFrom) return filledFrom === hashOf(source);
  const index = map.resolvedSources.findIndex((one) => !TEMPLATE.test(one));
  const content = map.sourcesContent?.[index];
  return typeof content === 'string'
    ? content.replace(/^\ufeff/, '') === source
    : leadsToTokens(map, index, source);
}
