// Whether an output was made from the source that is there now. Times cannot tell: an incremental
// build passes over a file that was only touched, and a checkout or a copy sets them anew.
import { hashOf, TEMPLATE, withoutBom } from '@callerinfo/core/files';
import { LINE_BREAK, MAY_HAVE_SPECIFIER } from '@callerinfo/core/syntax';
import { decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';
import type { Output } from './output.js';

/**
 * Whether a position is at the edge of a token. All positions of a source map are, but after nearly
 * any edit of the text, some of them no longer are.
 */
function isEdge(lines: readonly string[], line: number, column: number): boolean {
  if (column === 0) return line <= lines.length;
  const text = lines[line] ?? '';
  return column <= text.length + 1 && !/^\w\w$/.test(text.slice(column - 1, column + 1));
}

function leadsToTokens(map: TraceMap, index: number, source: string, output: string): boolean {
  const [lines, written] = [source.split(LINE_BREAK), output.split(LINE_BREAK)];
  return decodedMappings(map).every((segments, at) =>
    segments.every(([end, sourceIndex, line = 0, column = 0]) => {
      // Where TypeScript 7 adds a brace, as for `for await`, it maps that to the first character of a token.
      const isAfterBrace = /[{}]/.test(written[at]?.[end - 1] ?? '');
      return (
        sourceIndex !== index ||
        isEdge(lines, line, column) ||
        (isAfterBrace && isEdge(lines, line, column - 1))
      );
    }),
  );
}

/**
 * Whether the script still fits its map, which another tool may not have updated. Lines with
 * specifiers are exempt, since `tsc-alias` rewrites those harmlessly.
 */
export function matchesMap({ original }: Output, map: TraceMap): boolean {
  const lines = original.code.split(LINE_BREAK);
  return decodedMappings(map).every(
    (segments, line) =>
      MAY_HAVE_SPECIFIER.test(lines[line] ?? '') ||
      segments.every(([column]) => isEdge(lines, line, column)),
  );
}

export function matchesSource(
  { filledFrom, original }: Output,
  map: TraceMap,
  source: string,
): boolean {
  if (filledFrom) return filledFrom === hashOf(source);
  const index = map.resolvedSources.findIndex((name) => !TEMPLATE.test(name));
  const content = map.sourcesContent?.[index];
  return typeof content === 'string'
    ? withoutBom(content) === source
    : leadsToTokens(map, index, source, original.code);
}
