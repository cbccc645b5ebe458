// V8 reports coverage by offsets in our output. Node's test runner would count our added code, or
// apply those offsets to the file on disk. So each test process converts them to offsets in the
// file as written, before the runner reads them.
import { decodedMappings, type EncodedSourceMap, TraceMap } from '@jridgewell/trace-mapping';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { threadId } from 'node:worker_threads';

interface Range {
  readonly startOffset: number;
  readonly endOffset: number;
}

interface FunctionCoverage {
  ranges: Range[];
}

interface CachedSourceMap {
  readonly lineLengths: readonly number[];
  readonly data: (EncodedSourceMap & { readonly x_callerinfo?: true }) | null;
}

interface Report {
  readonly result: { readonly url: string; functions: FunctionCoverage[] }[];
  readonly 'source-map-cache'?: Record<string, CachedSourceMap | undefined>;
}

/**
 * Where each token that the author wrote starts, in the output and in the file. The last pair marks
 * the end of both.
 */
type Tokens = readonly (readonly [compiled: number, written: number])[];

function lineStarts(lengths: readonly number[]): number[] {
  let end = 0;
  return [0, ...lengths.map((length) => (end += length + 1))];
}

function tokensOf(map: EncodedSourceMap, lineLengths: readonly number[]): Tokens {
  const code = map.sourcesContent?.[0] ?? '';
  const from = lineStarts(lineLengths);
  const to = lineStarts(code.split('\n').map(({ length }) => length));
  const tokens = decodedMappings(new TraceMap(map)).flatMap((segments, line) =>
    segments.map(([column, , writtenLine = 0, writtenColumn = 0]) => {
      return [(from[line] ?? 0) + column, (to[writtenLine] ?? 0) + writtenColumn] as const;
    }),
  );
  return [...tokens, [Infinity, code.length]];
}

/** The index of the first token that starts at the offset or after it. */
function tokenFrom(tokens: Tokens, offset: number): number {
  let [low, high] = [0, tokens.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tokens[middle]?.[0] ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Removes the functions and branches that we added. Branches inside an added arrow function move to
 * the enclosing function.
 */
function corrected(functions: readonly FunctionCoverage[], tokens: Tokens): FunctionCoverage[] {
  const written = (offset: number): number => {
    const index = tokenFrom(tokens, offset);
    const [start, place] = tokens[index - 1] ?? [0, 0];
    return Math.min(place + offset - start, tokens[index]?.[1] ?? 0);
  };
  const kept: FunctionCoverage[] = [];
  for (const counted of functions) {
    const [whole, ...branches] = counted.ranges;
    if (!whole) continue;
    const { startOffset: start, endOffset: end } = whole;
    const ranges = branches.filter(
      ({ startOffset, endOffset }) => tokenFrom(tokens, startOffset) < tokenFrom(tokens, endOffset),
    );
    if (kept.length === 0 || tokens[tokenFrom(tokens, start)]?.[0] === start) {
      kept.push({ ...counted, ranges: [whole, ...ranges] });
    } else {
      kept.findLast((outer) => (outer.ranges[0]?.endOffset ?? 0) >= end)?.ranges.push(...ranges);
    }
  }
  return kept.map((counted) => ({
    ...counted,
    ranges: counted.ranges.map((range) => ({
      ...range,
      startOffset: written(range.startOffset),
      endOffset: written(range.endOffset),
    })),
  }));
}

export function correctReports(folder: string): void {
  v8.takeCoverage();
  const isOwn = new RegExp(`^coverage-${process.pid}-\\d+-${threadId}\\.json$`);
  for (const name of fs.readdirSync(folder).filter((entry) => isOwn.test(entry))) {
    const report = JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8')) as Report;
    for (const script of report.result) {
      const mapped = report['source-map-cache']?.[script.url];
      if (!mapped?.data?.x_callerinfo) continue;
      script.functions = corrected(script.functions, tokensOf(mapped.data, mapped.lineLengths));
      delete report['source-map-cache']?.[script.url];
    }
    fs.writeFileSync(path.join(folder, name), JSON.stringify(report));
  }
}
