// How every adapter that edits text compiles a file: from the store if it can, and else into it.
// An output holds for as long as its dependencies stay the same, and the sieve says the same of it.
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
import { Inputs, MARKUP, type Stamps } from '@callerinfo/core/files';
import { Records } from './records.js';

export interface Output extends Result {
  /** The state in which each of the dependencies was seen. */
  readonly stamps: Stamps;
  readonly findings: Findings;
  readonly hasSites: boolean;
}

interface Kept extends Pick<Output, 'findings' | 'hasSites' | 'map'> {
  /** `null` if the file stays as it is. */
  readonly code: string | null;
}

/**
 * For a host whose files all see the disk as `disk` does. It passes the verdict on, and watches what
 * the sieve has read once for the whole build, so that no output depends on all of that.
 */
export function sift(
  code: string,
  file: string,
  options: Options,
  host: TextHost,
  disk: Inputs,
): Sifted {
  return siftText(code, file, options, host, disk, Records.of(host.root));
}

function compile(code: string, file: string, options: Options, host: TextHost): Output {
  const {
    summary,
    code: edited,
    map,
    dependencies,
    warnings: said,
  } = compileText(code, file, options, host);
  const { stamps, sites, diagnostics, warnings, remarks, openReads, level } = summary;
  const findings = { diagnostics, warnings, remarks, openReads, level };
  return {
    code: edited,
    map,
    dependencies,
    warnings: said,
    stamps,
    findings,
    hasSites: sites.length > 0,
  };
}

/** Each diagnostic is kept with its frame, and hundreds of frames cost more than a compilation. */
const MOST_DIAGNOSTICS = 50;

function canBeKept({ remarks, diagnostics }: Findings): boolean {
  // What these messages depend on is not among the dependencies.
  if (remarks.length > 0 || diagnostics.some(({ code }) => code === 'no-runtime')) return false;
  return diagnostics.length <= MOST_DIAGNOSTICS;
}

export function outputOf(code: string, file: string, options: Options, host: TextHost): Output {
  const records = Records.of(host.root);
  // Finding a record would take longer than that file does.
  const isTrivial = host.verdict === 'nothing' && !MARKUP.test(file);
  if (!records || isTrivial) return compile(code, file, options, host);

  const { disk, verdict, emitted, inputSourceMap, ...settings } = host;
  const inlinesRuntime = settings.loading?.inlineRuntime !== undefined;
  // A file has a record for each environment that it is built for.
  const name = JSON.stringify([file, emitted?.filename, options, settings, inlinesRuntime]);
  const key = JSON.stringify([code, verdict, emitted, inputSourceMap]);
  const before = emitted?.code ?? code;

  const inputs = disk?.withSeparateDependencies() ?? new Inputs();
  const kept = records.recall<Kept>(name, key, inputs);
  if (kept) {
    const { stamps, dependencies } = inputs.listing();
    return {
      ...kept,
      code: kept.code ?? before,
      map: kept.map && { ...kept.map, sourcesContent: [before] },
      stamps,
      dependencies: [...dependencies],
      warnings: warningsFor(file, kept.findings),
    };
  }

  const output = compile(code, file, options, host);
  const { findings, hasSites, map } = output;
  if (canBeKept(findings)) {
    const value: Kept = {
      code: output.code === before ? null : output.code,
      map: map && { ...map, sourcesContent: [] },
      // A diagnostic's frame is worked out when it is read, which must not be left to a timer.
      findings: structuredClone(findings),
      hasSites,
    };
    records.rememberSoon(name, key, () => value, output.stamps);
  }
  return output;
}
