// A file's input source map. Babel 8 reads it only when it writes one, and sites must not depend on that.
import { AnyMap, type SectionedSourceMapInput, type TraceMap } from '@jridgewell/trace-mapping';
import path from 'node:path';
import type { Inputs } from './inputs.js';

export interface InputMap {
  readonly map: TraceMap;
  /** The folder that its sources are relative to. */
  readonly folder: string;
}

/** `given` is Babel's `inputSourceMap` option. Like Babel, this passes over a map that it cannot read. */
export function readInputMap(
  inputs: Inputs,
  filename: string,
  code: string,
  given: object | boolean | null | undefined,
): InputMap | undefined {
  const folder = path.dirname(filename);
  if (given === false) return undefined;
  if (given && given !== true) return { map: new AnyMap(given as SectionedSourceMapInput), folder };

  const comment = code.slice(Math.max(code.lastIndexOf('sourceMappingURL=') - 4, 0));
  const url = /^\/[/*][#@] sourceMappingURL=([^\s'"`]+)\s*(\*\/\s*)?$/.exec(comment)?.[1];
  if (!url) return undefined;
  try {
    const inline = /^data:[^,]*;base64,(.*)/.exec(url)?.[1];
    if (inline) return { map: new AnyMap(Buffer.from(inline, 'base64').toString()), folder };
    const file = path.resolve(folder, decodeURI(url));
    return inputs.kind(file) === 'file'
      ? { map: new AnyMap(inputs.read(file)), folder: path.dirname(file) }
      : undefined;
  } catch {
    return undefined;
  }
}
