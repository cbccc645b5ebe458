// The `transform` hook that Rollup and Vite share. The types are the parts of theirs that we use,
// so that installing one host does not call for the types of the others.
import fs from 'node:fs';
import type { Options } from '../options.js';
import { type SourceMap, type TextHost, transform } from '../transform.js';
import { dependenciesOf, isImportedAsData, isOwnSource } from './own-source.js';

export interface TransformContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
  getCombinedSourcemap(): object;
}

export interface TransformResult {
  code?: string;
  map?: SourceMap | null;
  meta: { callerinfo: unknown };
}

/** One call of `transform`, without the options. */
export interface Request {
  readonly code: string;
  readonly file: string;
  readonly host: TextHost;
}

/** Learns what a module's output depends on. `output` is missing when the transform failed. */
export type Watch = (request: Request, dependencies: readonly string[], output?: string) => void;

export function transformModule(
  context: TransformContext,
  { code, id, ...known }: Pick<TextHost, 'root' | 'resolution'> & { code: string; id: string },
  options: Options,
  watch: Watch = (_request, files) => files.forEach((file) => context.addWatchFile(file)),
): TransformResult | null {
  const file = id.replace(/\?.*/, '');
  if (!isOwnSource(file) || isImportedAsData(id.slice(file.length))) return null;
  const inputSourceMap = wasRewritten(file, code) ? combinedMap(context) : undefined;
  const host = { ...known, inputSourceMap, takesImports: true, needsMap: true };
  const request = { code, file, host };
  let result;
  try {
    result = transform(code, file, options, host);
  } catch (error) {
    watch(request, dependenciesOf(error));
    throw error;
  }
  watch(request, result.dependencies, result.code);
  for (const warning of result.warnings) context.warn(warning);
  const { map, summary } = result;
  return { ...(map && { code: result.code, map }), meta: { callerinfo: summary.stamps } };
}

function wasRewritten(file: string, code: string): boolean {
  const withoutMark = (text: string): string => text.replace(/^\ufeff/, '');
  return fs.existsSync(file) && withoutMark(fs.readFileSync(file, 'utf8')) !== withoutMark(code);
}

function combinedMap(context: TransformContext): object | undefined {
  const map = context.getCombinedSourcemap() as { mappings?: string };
  return map.mappings ? (JSON.parse(JSON.stringify(map)) as object) : undefined;
}
