// For Vitest's `configureVitest` hook: keeps its module cache fresh, and generated files out of coverage.
import { hashOf } from '@callerinfo/core/files';
import { GENERATED_GLOB } from '@callerinfo/resource-compiler/generated';
import type { preview } from './watch.js';

interface CacheRequest<Environment> {
  readonly environment: Environment;
  readonly id: string;
  readonly sourceCode: string;
}

type DefineKey<Environment> = (key: (request: CacheRequest<Environment>) => string | false) => void;

export interface VitestContext<Environment> {
  readonly vitest: { config: { coverage: { enabled?: boolean; exclude?: string[] } } };
  readonly defineCacheKeyGenerator?: DefineKey<Environment>;
  /** Its name in earlier versions. */
  readonly experimental_defineCacheKeyGenerator?: DefineKey<Environment>;
}

/**
 * Vitest's cache knows nothing of the other files that our output depends on:
 * https://main.vitest.dev/config/fsmodulecache
 * So a hash of our current output is added to each key. A file with a warning or an error is not cached,
 * so that `transform` runs and shows it.
 */
export function configureVitest<Environment>(
  context: VitestContext<Environment>,
  compile: (request: CacheRequest<Environment>) => ReturnType<typeof preview>,
): void {
  context.vitest.config.coverage.exclude?.push(GENERATED_GLOB);
  (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.((request) => {
    try {
      const { code = '', hasFindings } = compile(request) ?? {};
      return hasFindings ? false : hashOf(code);
    } catch {
      return false;
    }
  });
}
