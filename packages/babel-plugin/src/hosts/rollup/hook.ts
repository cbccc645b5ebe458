// The `transform` hook that Rollup and Vite share. The types are the parts of theirs that we use,
// so that installing one host does not call for the types of the others.
import {
  listingOf,
  type OpenRead,
  type Options,
  printable,
  type Result,
  type SourceMap,
  type TextHost,
  type Verdict,
} from '@callerinfo/core';
import { readSource, type Stamps, syntaxOf, withoutBom } from '@callerinfo/core/files';
import { outputOf } from '../../store/outputs.js';
import { messages } from '../messages.js';
import { isImportedAsData, isMarkup, isOwnSource } from '../shared/own-source.js';

export interface TransformContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
  getCombinedSourcemap(): object;
}

/** What is kept with an output that Rollup caches. */
export interface Meta {
  readonly stamps: Stamps;
  readonly verdict: Verdict | undefined;
  readonly openReads: readonly OpenRead[];
}

export interface TransformResult {
  code?: string;
  map?: SourceMap | null;
  meta: { callerinfo: Meta };
}

/** One call of `transform`, without the options. */
export interface TransformRequest {
  readonly code: string;
  readonly file: string;
  readonly host: TextHost;
  /** An earlier plugin has changed the lines, and has given no map. */
  readonly hasMoved?: boolean;
}

/** Is told what a module's output depends on. `output` is missing when the transform failed. */
export type Watch = (
  request: TransformRequest,
  dependencies: readonly string[],
  output?: Pick<Result, 'code' | 'warnings'>,
) => void;

/** What the adapter knows of the build. */
export interface Build extends Pick<
  TextHost,
  'root' | 'resolution' | 'next' | 'loading' | 'needsMap'
> {
  readonly plugins: readonly { readonly name: string }[];
}

/** `undefined` for a module that is not ours to compile. */
export function requestFor(
  context: TransformContext | undefined,
  { plugins, ...known }: Build,
  code: string,
  id: string,
): TransformRequest | undefined {
  const file = id.replace(/\?.*/, '');
  const query = id.slice(file.length);
  // Other plugins cut markup into parts, which they name by a query.
  const isOurs = isMarkup(file) ? !/[?&](type=|html-proxy)/.test(query) : isOwnSource(file);
  if (!isOurs || isImportedAsData(query)) return undefined;
  // `@rollup/plugin-commonjs` makes an ES module of CommonJS, and leaves `__filename` undefined.
  const location = plugins.some(({ name }) => name === 'commonjs')
    ? ({ cjs: 'import.meta.url' } as const)
    : undefined;
  const host = {
    ...known,
    loading: { ...known.loading, takesImports: true, location },
    next: { ...known.next, isReactiveFramework: true },
    keepsOutputs: true,
    needsMap: known.needsMap ?? true,
  };
  const written = readSource(file);
  if (written === undefined || written === withoutBom(code)) return { code, file, host };
  const map = context && earlierMap(context, code);
  // `@rollup/plugin-typescript` compiles a file while it loads it, before any `transform` hook.
  if (syntaxOf(file) === 'typescript' && plugins.some(({ name }) => name === 'typescript')) {
    return { code: written, file, host: { ...host, emitted: { code, filename: file, map } } };
  }
  const hasMoved = !map && written.split('\n').length !== code.split('\n').length;
  return { code, file, host: { ...host, inputSourceMap: map }, hasMoved };
}

/** Where no plugin gave a map, Rollup makes up one that leads to the code as it is now. */
function earlierMap(context: TransformContext, code: string): object | undefined {
  const map = context.getCombinedSourcemap() as Partial<SourceMap>;
  const isReal = map.mappings && map.sourcesContent?.[0] !== code;
  return isReal ? (JSON.parse(JSON.stringify(map)) as object) : undefined;
}

export function transformModule(
  context: Pick<TransformContext, 'addWatchFile' | 'warn'>,
  request: TransformRequest,
  options: Options,
  watch: Watch = (_request, files) => files.forEach((file) => context.addWatchFile(file)),
): TransformResult {
  // The user cannot fix a module that a plugin made up, such as `virtual:nuxt:….js`.
  const own = /^[\w-]{2,}:/.test(request.file)
    ? ({ ...options, diagnostics: 'off' } as const)
    : options;
  let result;
  try {
    result = outputOf(request.code, request.file, own, request.host);
  } catch (error) {
    watch(request, listingOf(error).dependencies);
    throw error;
  }
  watch(request, result.dependencies, result);
  for (const warning of result.warnings) context.warn(warning);
  const { code, map, stamps, hasSites, findings } = result;
  if (request.hasMoved && hasSites && findings.level !== 'off') {
    context.warn(printable(`${request.file}: ${messages.noMap()}`));
  }
  return {
    ...(code !== (request.host.emitted ?? request).code && { code, map }),
    meta: { callerinfo: { stamps, verdict: request.host.verdict, openReads: findings.openReads } },
  };
}
