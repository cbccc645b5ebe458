// The entries of the resource compiler, each loaded on first use. A project with only a logger
// never pays for the compiler, and a project without annotations loads no entry at all.
import type * as Compiler from '@callerinfo/resource-compiler';
import type * as Generated from '@callerinfo/resource-compiler/generated';
import type * as Internal from '@callerinfo/resource-compiler/internal';

export function compiler(): typeof Compiler {
  return require('@callerinfo/resource-compiler') as typeof Compiler;
}

export function compilerInternals(): typeof Internal {
  return require('@callerinfo/resource-compiler/internal') as typeof Internal;
}

let names: typeof Generated | undefined;

/** The names in a package's generated folder. */
export function generated(): typeof Generated {
  return (names ??= require('@callerinfo/resource-compiler/generated') as typeof Generated);
}
