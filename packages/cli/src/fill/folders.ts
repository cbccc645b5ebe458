// `callerinfo fill`: does to a compiler's output on disk what the Node hook does to it in memory.
import {
  compileText,
  listingOf,
  type Diagnostic,
  inspect,
  messages as engineMessages,
  type Summary,
  type TextHost,
} from '@callerinfo/core';
import {
  Inputs,
  IS_COMPILED,
  isInstalled,
  readSource,
  realPath,
  relativeFile,
  resolutionInNode,
  sourceFile,
  TEMPLATE,
} from '@callerinfo/core/files';
import { GENERATED_FOLDER } from '@callerinfo/resource-compiler/generated';
import { removeAbandoned } from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';
import { messages } from './messages.js';
import { matchesMap, matchesSource } from './matching.js';
import { NoSource, Output, OutputError } from './output.js';

export interface Filled {
  readonly file: string;
  /**
   * The file that the script was compiled from, which the summary and any other error are about.
   */
  source?: string;
  summary?: Summary;
  isWritten?: boolean;
  error?: Error & { readonly code?: string; readonly diagnostics?: Diagnostic[] };
  dependencies: readonly string[];
}

type Host = TextHost & { readonly disk: Inputs };

const SCRIPT = /\.([cm]?js|jsx)$/;

function filesIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() ? file : [];
    return ['node_modules', '.git', GENERATED_FOLDER].includes(entry.name) ? [] : filesIn(file);
  });
}

function hasSites(file: string, host: Host): boolean {
  const code = isInstalled(file) ? undefined : readSource(file);
  return !!code && inspect(code, file, {}, { ...host, isLast: false }).summary.sites.length > 0;
}

const modified = (file: string): number => fs.statSync(file).mtimeMs;

/**
 * Analyses one script and notes the outcome in `result`. Returns the function that writes it, if it
 * may need writing.
 */
function prepare(result: Filled, host: Host): (() => boolean) | undefined {
  const { file } = result;
  const { disk, root } = host;
  const text = fs.readFileSync(file, 'utf8');
  // A build with the plugin has filled such a script, unless its map says that we have.
  const isCompiled = IS_COMPILED.test(text);
  if (isCompiled && !text.includes('sourceMappingURL=')) return undefined;
  const output = Output.read(disk.withSeparateDependencies(), file, text);
  if (isCompiled && !output.filledFrom) return undefined;

  const input = output.input();
  const sources = input.map.resolvedSources
    .filter((name) => !TEMPLATE.test(name))
    .map((name) => sourceFile(disk, input, name, file, root));
  const [source] = sources;
  if (!source || sources.length > 1) {
    if (sources.some((candidate) => hasSites(candidate, host))) {
      throw new OutputError('no-map', messages.bundled());
    }
    return undefined;
  }
  const name = relativeFile(root, source);
  const written = source === file ? undefined : readSource(source);
  if (written === undefined) {
    const Kind = /\.[cm]?tsx?$/.test(source) ? OutputError : NoSource;
    throw new Kind('stale-output', messages.sourceGone(name));
  }
  result.source = source;
  const stale = new OutputError('stale-output', messages.notOfSource(name));
  if (!matchesSource(output, input.map, written)) throw stale;

  const emitted = { ...output.original, filename: file };
  const { code, map, summary } = compileText(written, source, {}, { ...host, emitted });
  result.dependencies = summary.dependencies;
  // A call that was added at the end of the source moves no mapping, so `matchesSource` cannot
  // notice it.
  const isLost = summary.diagnostics.some(({ message }) =>
    (['target', 'other'] as const).some((cause) =>
      message.endsWith(engineMessages.notInOutput(cause)),
    ),
  );
  if (isLost && modified(source) >= modified(file)) throw stale;
  if ((map || isLost) && !matchesMap(output, input.map)) {
    throw new OutputError('stale-output', messages.notOfMap());
  }
  result.summary = summary;
  return () => output.write(map ? output.edited(code, map, written) : output.original);
}

/**
 * Whether the build only copied the script, and it has no call to fill. Then its lack of a source
 * is no error.
 */
function isCopied(file: string, sibling: Filled | undefined, host: Host): boolean {
  if (!sibling?.source) return false;
  const relative = path.relative(path.dirname(sibling.file), file);
  const stem = path.resolve(sibling.source, '..', relative).replace(SCRIPT, '');
  const isCompiled = ['ts', 'tsx', 'mts', 'cts'].some((extension) =>
    fs.existsSync(`${stem}.${extension}`),
  );
  return !isCompiled && !hasSites(file, host);
}

function fillOnce(folders: readonly string[], root: string): Filled[] {
  const host = { root, resolution: resolutionInNode([]), disk: new Inputs(), needsMap: true };
  const attempt = (result: Filled, step: () => void): void => {
    try {
      step();
    } catch (error) {
      result.error = error as Error;
      result.dependencies = [...result.dependencies, ...listingOf(error).dependencies];
    }
  };
  const writes = new Map<Filled, () => boolean>();
  const results = folders.flatMap((folder) => {
    const files = filesIn(folder).sort();
    files.forEach(removeAbandoned);
    const own = files
      .filter((file) => SCRIPT.test(file))
      .map((file): Filled => ({ file, dependencies: [] }));
    for (const result of own) {
      attempt(result, () => {
        const write = prepare(result, host);
        if (write) writes.set(result, write);
      });
    }
    const sibling = own.find(({ source }) => source);
    for (const result of own.filter(({ error }) => error instanceof NoSource)) {
      attempt(result, () => isCopied(result.file, sibling, host) && delete result.error);
    }
    return own;
  });
  // Files are written only now, so that every script was resolved against the same state of the
  // disk.
  for (const [result, write] of writes) attempt(result, () => (result.isWritten = write()));
  return results;
}

/** One result for each script. A script that fails stays as it is, and does not hold up the others. */
export function fillFolders(folders: readonly string[], root: string): Filled[] {
  const written = new Set<string>();
  for (let pass = 0; ; pass++) {
    const results = fillOnce(folders, root);
    const fresh = results.flatMap(({ file, isWritten }) => (isWritten ? file : []));
    for (const file of fresh) written.add(file);
    // In a workspace, a library's subclass forwards its caller only once that library is filled.
    const read = new Set(results.flatMap(({ dependencies }) => dependencies));
    if (pass < folders.length && fresh.some((file) => read.has(realPath(file)))) continue;
    return results.map((result) => ({ ...result, isWritten: written.has(result.file) }));
  }
}
