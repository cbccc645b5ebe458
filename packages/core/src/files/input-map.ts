// A file's input source map. We read it ourselves, because Babel 8 does so only when it writes an
// output map, and the positions of calls must not depend on that option.
import type * as Mapping from '@jridgewell/trace-mapping';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Inputs } from './inputs.js';
import { packageOf } from './packages.js';

export interface InputMap {
  readonly map: Mapping.TraceMap;
  /** The folder that its sources are relative to. */
  readonly folder: string;
}

function traced(map: object | string): Mapping.TraceMap {
  const { AnyMap } = require('@jridgewell/trace-mapping') as typeof Mapping;
  return new AnyMap(map as Mapping.SectionedSourceMapInput);
}

/** The comment at the end of a script that names its map, or holds it. */
export interface MapComment {
  /** Where its URL starts and ends. */
  readonly start: number;
  readonly end: number;
  /** The map's file, or `undefined` if the map is inline in the comment. */
  readonly file: string | undefined;
  /** What the map's sources are relative to. */
  readonly folder: string;
  /** The map's JSON, or `undefined` if its file is missing or cannot be read. */
  readonly text: string | undefined;
}

function readIfAllowed(inputs: Inputs, file: string): string | undefined {
  try {
    return inputs.read(file);
  } catch {
    return undefined;
  }
}

export function mapCommentIn(
  inputs: Inputs,
  filename: string,
  code: string,
): MapComment | undefined {
  // Most files have no such comment, and `includes` is many times faster than `lastIndexOf`.
  if (!code.includes('sourceMappingURL=')) return undefined;
  const at = Math.max(code.lastIndexOf('sourceMappingURL=') - 4, 0);
  const [, head = '', url] =
    /^(\/[/*][#@] sourceMappingURL=)([^\s'"`]+)\s*(\*\/\s*)?$/.exec(code.slice(at)) ?? [];
  if (!url) return undefined;
  const span = { start: at + head.length, end: at + head.length + url.length };
  const inline = /^data:[^,]*;base64,(.*)/.exec(url)?.[1];
  if (inline) {
    return {
      ...span,
      file: undefined,
      folder: path.dirname(filename),
      text: Buffer.from(inline, 'base64').toString(),
    };
  }
  const named = path.resolve(path.dirname(filename), decoded(url));
  // With `mapRoot`, `tsc` names another place than the one where it writes the map.
  const beside =
    path.basename(named) === `${path.basename(filename)}.map` ? [`${filename}.map`] : [];
  const file = [named, ...beside].find((candidate) => inputs.kind(candidate) === 'file');
  return {
    ...span,
    file: file ?? named,
    folder: path.dirname(named),
    text: file && readIfAllowed(inputs, file),
  };
}

/** `given` is Babel's `inputSourceMap` option. Like Babel, this passes over a map that it cannot read. */
export function readInputMap(
  inputs: Inputs,
  filename: string,
  code: string,
  given: object | boolean | null | undefined,
): InputMap | undefined {
  if (given === false) return undefined;
  if (given && given !== true) return { map: traced(given), folder: path.dirname(filename) };
  try {
    const { text, folder = '' } = mapCommentIn(inputs, filename, code) ?? {};
    return text === undefined ? undefined : { map: traced(text), folder };
  } catch {
    return undefined;
  }
}

function decoded(url: string): string {
  try {
    return url.startsWith('file:') ? fileURLToPath(url) : decodeURIComponent(url);
  } catch {
    return url;
  }
}

/**
 * The file that one of a map's `sources` means. A source is a URL, which may be meant for a browser
 * (`/main.ts`, `webpack://shop/./src/main.ts`) or from another machine. A source that leads to no
 * package is looked for in the package of `filename`, the file that is being compiled.
 */
export function sourceFile(
  inputs: Inputs,
  { folder }: InputMap,
  source: string,
  filename: string,
  hostRoot: string,
): string {
  // Some tools name the file from the project's root instead of from the map.
  if (source === '' || path.resolve(hostRoot, source) === filename) return filename;
  const rootOf = (file: string): string | undefined => packageOf(inputs, path.dirname(file))?.root;
  const own = rootOf(filename);
  const root = own ?? hostRoot;
  const isInside = (file: string): boolean => file.startsWith(path.join(root, path.sep));
  const isFile = (file: string): boolean => inputs.kind(file) === 'file';

  const isPath = !/^(?!file:)[a-z][\w+.-]+:/i.test(source);
  const readings = [source, decoded(source.replace(/[?#].*/, ''))];
  const paths = readings
    .filter((reading) => isPath && !reading.startsWith('file:'))
    .map((reading) => path.resolve(folder, reading));
  const there = paths.find((file) => isFile(file) && (isInside(file) || rootOf(file)));
  if (there) return there;

  // With a `sourceRoot`, `tsc` writes sources relative to `src`.
  const bases = [root, path.join(root, 'src'), path.dirname(filename)];
  const parts = (readings[1] ?? '').split(/[\\/]/).filter((part) => !/^\.*$|:$/.test(part));
  const ending = (start: number): string | undefined =>
    bases
      .map((base) => path.join(base, ...parts.slice(start)))
      .find((file) => isFile(file) && rootOf(file) === own);
  // A source that was not published is missing, but its path is still right if it lies in a
  // package.
  const isPlaced = (file: string): boolean => {
    const other = rootOf(file);
    return isInside(file) || (other !== undefined && !root.startsWith(path.join(other, path.sep)));
  };
  return (
    ending(0) ??
    paths.findLast(isPlaced) ??
    parts.map((_, start) => ending(start)).find(Boolean) ??
    path.join(path.dirname(filename), parts.at(-1) ?? path.basename(filename))
  );
}

/** The field of a source map in which `callerinfo fill` notes what it did. */
export const FILLED = 'x_callerinfo_filled';
