// A compiler's script and its source map, on disk. The compiler may not write a script again when
// what we fill in changes. So the map of a filled script has all that it takes to undo the filling.
import type { SourceMap } from '@callerinfo/core';
import {
  FILLED,
  hashOf,
  type InputMap,
  type Inputs,
  type MapComment,
  mapCommentIn,
  bomOf,
  withoutBom,
} from '@callerinfo/core/files';
import { replaceFile } from '@callerinfo/resource-compiler/internal';
import {
  decodedMappings,
  type EncodedSourceMap,
  encodedMappings,
  generatedPositionFor,
  type SourceMapSegment,
  TraceMap,
} from '@jridgewell/trace-mapping';
import fs from 'node:fs';
import { messages } from './messages.js';

/** Stays readable by every later version, since outputs outlast an update of ours. */
interface Undo {
  /** Hashes of the source, and of the script without and with our edits. */
  readonly source: string;
  readonly before: string;
  readonly after: string;
  /** The original text of the lines that we changed, and the original mappings. */
  readonly lines: readonly (readonly [index: number, text: string])[];
  readonly mappings: string;
}

type Map = EncodedSourceMap & { readonly [FILLED]?: Undo };

interface Version {
  /** The script's text, without its byte-order mark, up to the URL of its map. */
  readonly code: string;
  readonly map: Map;
}

/** What is wrong with one output, and the fix. */
export class OutputError extends Error {
  constructor(
    readonly code: 'no-map' | 'stale-output' | 'unwritable',
    message: string,
  ) {
    super(message);
  }
}

/**
 * The script has no map that leads to a source. It may be one that the build only copied, which is
 * no error.
 */
export class NoSource extends OutputError {}

/** Splits code into lines that keep their line breaks. */
const linesOf = (code: string): string[] => code.split(/(?<=[\n\u2028\u2029]|\r(?!\n))/);

function parseMap(text: string | undefined): Map {
  try {
    const map = JSON.parse(text ?? '') as Map;
    if (typeof map.mappings === 'string' && Array.isArray(map.sources)) return map;
  } catch {
    // Invalid JSON gets the same error as a map of the wrong shape.
  }
  throw new NoSource('no-map', messages.brokenMap());
}

function undone({ code, map: { [FILLED]: undo, ...map } }: Version): Version {
  if (!undo) return { code, map };
  const lines = linesOf(code);
  // A run that was killed may have written the map and not the script.
  if (hashOf(code) === undo.after) for (const [index, text] of undo.lines) lines[index] = text;
  const original = lines.join('');
  if (hashOf(original) !== undo.before) {
    throw new OutputError('stale-output', messages.changedSince());
  }
  return { code: original, map: { ...map, mappings: undo.mappings } };
}

/** Edits keep the lines, so only columns move, and the map's sources and names stay as they are. */
function moved(map: Map, edits: SourceMap, changed: ReadonlySet<number>): string {
  const ours = new TraceMap({ ...edits, sources: ['script'] });
  const mappings = decodedMappings(new TraceMap(map)).map((segments, index) =>
    changed.has(index)
      ? segments.map(([column, ...rest]) => {
          const place = generatedPositionFor(ours, { source: 'script', line: index + 1, column });
          return [place.column ?? column, ...rest] as SourceMapSegment;
        })
      : segments,
  );
  return encodedMappings(new TraceMap({ ...map, mappings }));
}

export class Output {
  /** The script and its map as the compiler wrote them. */
  readonly original: Version;
  /** The hash of the source that the script was filled from, if it has been filled. */
  readonly filledFrom: string | undefined;

  static read(inputs: Inputs, file: string, text: string): Output {
    const comment = mapCommentIn(inputs, file, text);
    if (!comment) throw new NoSource('no-map', messages.noMapToFill());
    const current = {
      code: withoutBom(text.slice(0, comment.start)),
      map: parseMap(comment.text),
    };
    return new Output(file, text, comment, current);
  }

  private constructor(
    readonly file: string,
    private readonly text: string,
    private readonly comment: MapComment,
    private readonly current: Version,
  ) {
    this.original = undone(current);
    this.filledFrom = current.map[FILLED]?.source;
  }

  /** The original's map, to look things up in. */
  input(): InputMap {
    return { map: new TraceMap(this.original.map), folder: this.comment.folder };
  }

  /** The original with these edits, which were made for this source. */
  edited(code: string, edits: SourceMap, source: string): Version {
    const { code: before, map } = this.original;
    const after = linesOf(code);
    const lines = [...linesOf(before).entries()].filter(([index, text]) => text !== after[index]);
    const undo: Undo = {
      source: hashOf(source),
      before: hashOf(before),
      after: hashOf(code),
      lines,
      mappings: map.mappings,
    };
    const mappings = moved(map, edits, new Set(lines.map(([index]) => index)));
    return { code, map: { ...map, mappings, [FILLED]: undo } };
  }

  /** Returns whether anything had to be written. */
  write(next: Version): boolean {
    const { file, text, comment, current, original } = this;
    const writeScript = (code: string, url = text.slice(comment.start, comment.end)): void =>
      replaceFile(file, bomOf(text) + code + url + text.slice(comment.end));
    const map = JSON.stringify(next.map);
    if (next.code === current.code && map === JSON.stringify(current.map)) return false;
    // In watch mode, the compiler may have written the script again since we read it. That write
    // starts another run.
    if (fs.readFileSync(file, 'utf8') !== text) return false;
    try {
      if (!comment.file) {
        const url = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
        writeScript(next.code, url);
        return true;
      }
      // The order is safe against a crash: after each of these steps, `undone` can still recover
      // the original script.
      if (current.code !== original.code) writeScript(original.code);
      replaceFile(comment.file, map);
      if (next.code !== original.code) writeScript(next.code);
      return true;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw code ? new OutputError('unwritable', messages.unwritable(code)) : error;
    }
  }
}
