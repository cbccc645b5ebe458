// One file that Node is about to run, on whichever thread loads it.
import { listingOf } from '@callerinfo/core';
import {
  FILLED,
  Inputs,
  IS_COMPILED,
  mapCommentIn,
  readInputMap,
  readSource,
  resolutionInNode,
  sourceFile,
  withoutBom,
} from '@callerinfo/core/files';
import { messages } from '../messages.js';
import type { Made, Run } from '../../store/run.js';
import { withInlineMap } from '../shared/maps.js';
import { CONDITIONS } from './flags.js';
import { warnOnce } from '../shared/warn.js';

const resolution = resolutionInNode(CONDITIONS);

/**
 * The TypeScript that `code` was compiled from, by another hook or by `tsc`, if any. Returns `null`
 * if a map names a source that is missing.
 */
function sourceOf(
  inputs: Inputs,
  code: string,
  file: string,
): { text: string; name: string } | null | undefined {
  const text = readSource(file);
  if (text !== undefined && text !== code) return { text, name: file };
  const input = readInputMap(inputs, file, code, undefined);
  const [only, another] = input?.map.resolvedSources ?? [];
  if (!input || !only || another || !/\.[cm]?tsx?$/.test(only)) return undefined;
  const name = sourceFile(inputs, input, only, file, process.cwd());
  const written = name === file || inputs.kind(name) !== 'file' ? undefined : readSource(name);
  if (written !== undefined) return { text: written, name };
  return name === file ? undefined : null;
}

export function compileForNode(
  run: Run,
  given: string,
  file: string,
  takesImports: boolean | undefined,
  dependOn: (paths: readonly string[]) => void,
): Made {
  const inputs = new Inputs();
  const code = withoutBom(given);
  if (mapCommentIn(inputs, file, code)?.text?.includes(`"${FILLED}":`)) {
    return { code: null, imports: [], stamps: inputs.listing().stamps, hasFindings: false };
  }
  const source = IS_COMPILED.test(code) ? undefined : sourceOf(inputs, code, file);
  if (source === null) warnOnce(messages.noSources());
  // `tsx` makes CommonJS even of a file whose name says otherwise.
  const filename = takesImports === false ? file.replace(/\.m([jt]s)$/, '.c$1') : file;
  const emitted = source ? { code, filename } : undefined;
  const host = {
    root: process.cwd(),
    resolution,
    loading: { takesImports, mayBeDeployed: true },
    emitted,
    needsMap: true,
  };
  try {
    const result = run.compile(source?.text ?? code, source?.name ?? file, {}, host);
    dependOn(result.dependencies);
    result.warnings.forEach(warnOnce);
    // `coverage.ts` looks for `x_callerinfo`. A map that is combined with another compiler's map
    // does not get it.
    const map = result.map && { ...result.map, ...(!emitted && { x_callerinfo: true }) };
    return {
      code: map && withInlineMap({ code: result.code, map }, file, code),
      imports: result.imports,
      stamps: [...result.stamps, ...inputs.listing().stamps],
      hasFindings: result.hasFindings || source === null,
    };
  } catch (error) {
    dependOn(listingOf(error).dependencies);
    throw error;
  }
}
