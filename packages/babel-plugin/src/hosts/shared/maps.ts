// For hosts that accept only one source map, which then has to lead all the way to the original
// source.
import type { SourceMap } from '@callerinfo/core';
import { Inputs, readInputMap } from '@callerinfo/core/files';
import path from 'node:path';

/** `@jridgewell/remapping`'s own declarations do not parse as CommonJS. */
type Remapping = (maps: object[], load: () => null) => object;

/**
 * `map` leads to `source`. This combines it with the map of `source` itself, which is `given` or
 * named in a comment.
 */
export function wholeMap(map: SourceMap, file: string, source: string, given?: object): object {
  const earlier = readInputMap(new Inputs(), file, source, given);
  if (!earlier) return map;
  const remapping = require('@jridgewell/remapping') as Remapping;
  const sourceRoot = path.relative(path.dirname(file), earlier.folder).replaceAll(path.sep, '/');
  return { ...remapping([map, earlier.map], () => null), ...(sourceRoot && { sourceRoot }) };
}

/** The result's code, with its map in a comment. */
export function withInlineMap(
  { code, map }: { code: string; map: SourceMap | null },
  file: string,
  source: string,
  given?: object,
): string {
  if (!map) return code;
  const data = Buffer.from(JSON.stringify(wholeMap(map, file, source, given))).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}
