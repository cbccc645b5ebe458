// One file of a program that is loading. Its output is kept for as long as its dependencies stay the
// same, and the sieve says the same of it.
import {
  compileText,
  type Findings,
  type Options,
  type Result,
  type Sifted,
  siftText,
  type TextHost,
  warningsFor,
} from '@callerinfo/core';
import { Inputs, type Listing } from '@callerinfo/core/files';
import type { Records } from './records.js';
import type { Made, Run } from './run.js';

type Kept = Pick<Result, 'code' | 'map'> & Findings;

export function compileInRun(
  run: Run,
  code: string,
  file: string,
  options: Options,
  host: TextHost,
): Result & Omit<Made, 'code'> {
  const ask = (): Sifted => siftText(code, file, options, host, run.disk, run.records);
  let sifted = ask();
  if (!run.holds(sifted.imported)) sifted = ask();
  const { verdict, imported } = sifted;
  const { summary, ...result } =
    verdict === 'nothing'
      ? compileText(code, file, options, { ...host, verdict, disk: run.disk })
      : compileOrRecall(run.records, code, file, options, { ...host, verdict });
  const { diagnostics, warnings, remarks, level } = summary;
  return {
    ...result,
    imported,
    dependencies: [...result.dependencies, ...sifted.dependencies],
    stamps: [...summary.stamps, ...sifted.stamps],
    hasFindings: level !== 'off' && diagnostics.length + warnings.length + remarks.length > 0,
  };
}

type Compiled = Result & { readonly summary: Findings & Pick<Listing, 'stamps'> };

function compileOrRecall(
  records: Records | undefined,
  code: string,
  file: string,
  options: Options,
  host: TextHost,
): Compiled {
  // Under `tsx`, a file comes by twice.
  const name = JSON.stringify([file, host.emitted?.filename, host.loading]);
  const key = JSON.stringify([code, options, host]);
  const inputs = new Inputs();
  const kept = records?.recall<Kept>(name, key, inputs);
  if (kept) {
    const { stamps, dependencies } = inputs.listing();
    const warnings = warningsFor(file, kept);
    return { ...kept, warnings, dependencies: [...dependencies], summary: { ...kept, stamps } };
  }

  const result = compileText(code, file, options, host);
  const { diagnostics, warnings, remarks, level, stamps } = result.summary;
  // What these messages depend on is not among the dependencies.
  if (remarks.length === 0 && !diagnostics.some((one) => one.code === 'no-runtime')) {
    const value: Kept = {
      code: result.code,
      map: result.map,
      diagnostics,
      warnings,
      remarks,
      level,
    };
    records?.remember(name, key, value, stamps);
  }
  return result;
}
