// Which package and file a site belongs to, after any input source map.
import { originalPositionFor } from '@jridgewell/trace-mapping';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Position } from '../diagnostics/reporter.js';
import type { InputMap } from '../files/input-map.js';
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
  readMap: () => InputMap | undefined,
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
  // Most files have no site, and so no use for their map.
  let read: { readonly input: InputMap | undefined } | undefined;
  return ({ line, column }) => {
    const { input } = (read ??= { input: readMap() });
    const traced =
      input && line > 0 && originalPositionFor(input.map, { line, column: column - 1 });
    if (!traced || traced.line === null) return { line, column, origin: originOf(filename) };
    const file = sourceFile(traced.source ?? '', input.folder);
    // Some tools name the file from the project's root instead of from the map.
    const isSelf = !file || path.resolve(babelRoot, traced.source ?? '') === filename;
    return {
      line: traced.line,
      column: traced.column + 1,
      origin: originOf(isSelf ? filename : file),
    };
  };
}

/** `undefined` for a URL such as `webpack://…`, which names no file that we could place in a package. */
function sourceFile(source: string, folder: string): string | undefined {
  if (source.startsWith('file:')) return fileURLToPath(source);
  return source === '' || /^[a-z][\w+.-]+:/i.test(source)
    ? undefined
    : path.resolve(folder, source);
}
