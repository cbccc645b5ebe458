// Tools such as `tsc-alias` rewrite the specifiers in a compiler's output and leave its map as it is.
// Whatever follows a specifier in its line is then not where the map says.
import { decodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
export const MAY_HAVE_SPECIFIER = /\b(import|require|from)\b/;

/** The length of the string that starts there, or 0. */
function stringAt(line = '', column = 0): number {
  return /^(['"`]).*?\1/.exec(line.slice(column))?.[0].length ?? 0;
}

function realignedLine(
  segments: SourceMapSegment[],
  line: string,
  source: readonly string[],
): SourceMapSegment[] {
  let shift = 0;
  return segments.map(([column, ...rest], index) => {
    const moved = [column + shift, ...rest] as SourceMapSegment;
    const [, sourceLine = -1, sourceColumn = 0] = rest;
    const [next, , nextLine, nextColumn] = segments[index + 1] ?? [];
    const [written, found] = [
      stringAt(source[sourceLine], sourceColumn),
      stringAt(line, column + shift),
    ];
    // The map has both ends of a string that the compiler copied.
    const wasCopied =
      next === column + written && nextLine === sourceLine && nextColumn === sourceColumn + written;
    if (written > 0 && found > 0 && wasCopied) shift += found - written;
    return moved;
  });
}

export function realigned(map: TraceMap, output: string, source: string): TraceMap {
  const [lines, written] = [output.split(LINE_BREAK), source.split(LINE_BREAK)];
  const mappings = decodedMappings(map).map((segments, index) => {
    const line = lines[index] ?? '';
    return MAY_HAVE_SPECIFIER.test(line) ? realignedLine(segments, line, written) : segments;
  });
  return new TraceMap({ version: 3, sources: map.resolvedSources, names: map.names, mappings });
}
