// The `transform` hook that Rollup and Vite share. The types are the parts of theirs that we use,
// so that installing one host does not call for the types of the others.
import fs from 'node:fs';
import type { Options } from '../options.js';
import {
  dependenciesOf,
  isOwnSource,
  type Request,
  transform,
  type Transformed,
} from './transform.js';

export interface TransformContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
  getCombinedSourcemap(): object;
}

export interface TransformResult {
  code?: string;
  map?: string | null;
  meta: { callerinfo: unknown };
}

/** Learns what a module's output depends on. `result` is missing when the transform failed. */
export type Watch = (
  request: Request,
  dependencies: readonly string[],
  result?: Transformed,
) => void;

export function transformModule(
  context: TransformContext,
  { code, id, ...host }: Pick<Request, 'code' | 'root' | 'resolution'> & { id: string },
  options: Options,
  watch: Watch = (_request, files) => files.forEach((file) => context.addWatchFile(file)),
): TransformResult | null {
  const file = id.replace(/\?.*/, '');
  if (!isOwnSource(file) || /[?&](raw|url)\b/.test(id)) return null;
  const inputMap = wasRewritten(file, code) ? combinedMap(context) : undefined;
  const request: Request = { code, file, ...host, inputMap, map: 'step' };
  let result: Transformed;
  try {
    result = transform(request, options);
  } catch (error) {
    watch(request, dependenciesOf(error));
    throw error;
  }
  watch(request, result.summary.dependencies, result);
  for (const warning of result.warnings) context.warn(warning);
  return { ...result.output, meta: { callerinfo: result.summary.stamps } };
}

function wasRewritten(file: string, code: string): boolean {
  const withoutMark = (text: string): string => text.replace(/^\ufeff/, '');
  return fs.existsSync(file) && withoutMark(fs.readFileSync(file, 'utf8')) !== withoutMark(code);
}

function combinedMap(context: TransformContext): object | undefined {
  const map = context.getCombinedSourcemap() as { mappings?: string };
  return map.mappings ? (JSON.parse(JSON.stringify(map)) as object) : undefined;
}
