// Which package and file a site belongs to, after any input source map.
import { originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Position } from '../diagnostics/reporter.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { relativeFile } from '../files/paths.js';

export interface Origin {
  /** The package's folder, or Babel's root when there is no package. */
  readonly root: string;
  readonly name: string;
  readonly version: string;
  readonly file: string;
}

export type Tracer = (position: Position) => Position & { readonly origin: Origin };

/** Gives the same `Origin` object for every site of one source file. */
export function createTracer(
  inputs: Inputs,
  filename: string,
  babelRoot: string,
  inputMap: (() => SourceMapInput) | undefined,
): Tracer {
  const origins = new Map<string, Origin>();
  const originOf = (file: string): Origin => {
    let origin = origins.get(file);
    if (!origin) {
      const {
        root = babelRoot,
        name = '',
        version = '',
      } = packageOf(inputs, path.dirname(file)) ?? {};
      origins.set(file, (origin = { root, name, version, file: relativeFile(root, file) }));
    }
    return origin;
  };
  let map: TraceMap | undefined;
  return ({ line, column }) => {
    map ??= inputMap && new TraceMap(inputMap());
    const traced =
      map && line > 0 ? originalPositionFor(map, { line, column: column - 1 }) : undefined;
    if (typeof traced?.line !== 'number') return { line, column, origin: originOf(filename) };
    const origin = originOf(sourceFile(traced.source ?? '', filename, babelRoot));
    return { line: traced.line, column: traced.column + 1, origin };
  };
}

function sourceFile(source: string, filename: string, babelRoot: string): string {
  if (source.startsWith('file:')) return fileURLToPath(source);
  // A URL such as `webpack://…` names no file that we could place in a package.
  if (source === '' || /^[a-z][\w+.-]+:/i.test(source)) return filename;
  // Some tools name the file from the project's root instead of from the map.
  if (path.resolve(babelRoot, source) === filename) return filename;
  return path.resolve(path.dirname(filename), source);
}
