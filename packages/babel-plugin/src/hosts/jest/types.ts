// The parts of Jest's transformer API that we use.
import type { Host } from '@callerinfo/core';
import type { Stamps } from '@callerinfo/core/files';

export interface JestOptions {
  config: {
    cacheDirectory: string;
    coveragePathIgnorePatterns: string[];
    moduleFileExtensions: string[];
    resolver?: string;
    rootDir: string;
    testEnvironmentOptions?: { customExportConditions?: string[] };
  };
  configString?: string;
  instrument?: boolean;
  supportsStaticESM?: boolean;
  collectCoverage?: boolean;
  coverageProvider?: string;
  transformerConfig?: unknown;
}

export interface Output {
  code: string;
  map?: unknown;
}

export type TransformArguments = [code: string, file: string, options: JestOptions];
type Hook<Result> = (...request: TransformArguments) => Result;

export interface Transformer {
  canInstrument: boolean;
  getCacheKey: Hook<string>;
  getCacheKeyAsync: Hook<Promise<string>>;
  process: Hook<Output>;
  processAsync: Hook<Promise<Output>>;
}

/** A way to compile files with their calls filled. */
export interface Compiler {
  readonly canInstrument: boolean;
  readonly needsAsync: boolean;
  /** Its cache keys need not cover other files. */
  transformerFor(options: JestOptions, host: Host): Omit<Transformer, 'canInstrument'>;
}

/** Receives the stamps of the files that an output was made from. */
export type OnCompiled = (file: string, stamps: Stamps) => void;
