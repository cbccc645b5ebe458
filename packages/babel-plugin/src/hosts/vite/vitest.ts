// What Vitest offers a plugin: a say in its file cache, and in what its coverage counts.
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
  readonly experimental_defineCacheKeyGenerator?: DefineKey<Environment>;
}

/**
 * The cache goes by a file's own text, so its key also gets what we make of that text today.
 * A file with a warning or an error is not cached, so that `transform` shows it.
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
