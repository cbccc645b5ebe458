// Which package and file a site belongs to, after any input source map.
import { originalPositionFor } from '@jridgewell/trace-mapping';
import path from 'node:path';
import type { Position } from '../diagnostics/reporter.js';
import { type InputMap, sourceFile } from '../files/input-map.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { realPath, relativeFile } from '../files/paths.js';

export interface Origin {
  /** The package's folder, or the host's root when there is no package. */
  readonly root: string;
  readonly name: string;
  readonly version: string;
  readonly file: string;
}

export type Tracer = (position: Position) => Position & { readonly origin: Origin };

/** As the disk spells it. Windows and macOS open `Src/a.js` too, which no table is for. */
function nameIn(root: string, file: string): string {
  const [given, real] = [relativeFile(root, file), relativeFile(realPath(root), realPath(file))];
  return given.toLowerCase() === real.toLowerCase() ? real : given;
}

/** Gives the same `Origin` object for every site of one source file. */
export function createTracer(
  inputs: Inputs,
  filename: string,
  hostRoot: string,
  readMap: () => InputMap | undefined,
): Tracer {
  const origins = new Map<string, Origin>();
  const originOf = (file: string): Origin => {
    let origin = origins.get(file);
    if (!origin) {
      const {
        root = hostRoot,
        name = '',
        version = '',
      } = packageOf(inputs, path.dirname(file)) ?? {};
      origins.set(file, (origin = { root, name, version, file: nameIn(root, file) }));
    }
    return origin;
  };
  const sources = new Map<string, string>();
  // Most files have no site, and so no use for their map.
  let read: { readonly input: InputMap | undefined } | undefined;
  return ({ line, column }) => {
    const { input } = (read ??= { input: readMap() });
    const traced =
      input && line > 0 && originalPositionFor(input.map, { line, column: column - 1 });
    if (!traced || traced.line === null) return { line, column, origin: originOf(filename) };
    const source = traced.source ?? '';
    let file = sources.get(source);
    if (!file) sources.set(source, (file = sourceFile(inputs, input, source, filename, hostRoot)));
    return { line: traced.line, column: traced.column + 1, origin: originOf(file) };
  };
}
