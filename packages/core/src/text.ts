// The engine and the applier for text, which is all that a host without Babel needs.
import path from 'node:path';
import type * as Applier from './apply/text.js';
import { compile, type Compiled, withDependencies } from './compile.js';
import type { Source } from './declare/context.js';
import { COMPONENT, MARKUP } from './declare/file-names.js';
import type * as Markup from './declare/markup/index.js';
import type * as Parser from './declare/parse.js';
import { warningsFor } from './diagnostics/announce.js';
import { messages } from './diagnostics/messages.js';
import { printable } from './diagnostics/printable.js';
import { buildError, type Diagnostic, frameAt } from './diagnostics/reporter.js';
import type { Listing } from './files/inputs.js';
import { takeTree } from './files/waiting-trees.js';
import type { Host, Job } from './job.js';
import { type Options, validateOptions } from './options.js';
import type { Summary } from './summary.js';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Result {
  /** The input, if there was nothing to fill or remove. */
  code: string;
  /** The source map from `code` to the input. It is `null` when the two are the same. */
  map: SourceMap | null;
  /** The paths that were read or looked for. The result holds for as long as they stay the same. */
  dependencies: string[];
  warnings: string[];
}

/** What an adapter knows of its host and of one file. */
export interface TextHost
  extends Host, Pick<Job, 'root' | 'inputSourceMap' | 'emitted' | 'task' | 'verdict'> {
  readonly needsMap?: boolean;
  /** If the host cannot accept a component that we have edited, the reason to show the user. */
  readonly leavesMarkup?: string;
  /**
   * There may be no parser after ours, so a file that ours rejects is an error and not a warning.
   */
  readonly isLast?: boolean;
}

export type Details = Pick<Compiled, 'summary' | 'skipped' | 'reads'>;

/** Compiles one file's text. An error from here names the file, and has `dependencies` too. */
export function compileText(
  code: string,
  name: string,
  options: Options,
  host: TextHost,
): Result & Details {
  validateOptions(options);
  const filename = path.resolve(host.root, name);
  let listing: Listing = { dependencies: [], stamps: [] };
  try {
    const parse = (file: string): Source => parseOrExplain(file, code);
    const job = { ...host, code, filename, parse, host, options };
    const parts = MARKUP.test(filename) ? compileMarkup(host, job) : [compileScript(host, job)];
    const summary = mergeSummaries(parts.map((part) => part.summary));
    listing = summary;
    const isQuiet = host.task === 'inspect' || host.task === 'read';
    const warnings = isQuiet ? [] : warningsFor(filename, summary);
    const output = edited(host.emitted ?? job, isQuiet ? [] : parts, host);
    return {
      ...output,
      dependencies: [...summary.dependencies],
      warnings,
      summary,
      skipped: parts.flatMap((part) => part.skipped),
      reads: parts.flatMap((part) => part.reads),
    };
  } catch (error) {
    const failure = error as Error;
    failure.message = `${printable(filename)}: ${failure.message}`;
    throw withDependencies(failure, listing);
  }
}

/** Says what compiling a file would do, and changes nothing on disk. */
export function inspect(
  code: string,
  name: string,
  options: Options,
  host: Pick<TextHost, 'root' | 'resolution' | 'verdict' | 'isLast' | 'disk'>,
  task: 'inspect' | 'read' = 'inspect',
): Details {
  return compileText(code, name, options, { isLast: true, ...host, task });
}

/** For a file that holds any number of modules, as a page does. */
function mergeSummaries(all: readonly Summary[]): Summary {
  if (all.length === 1 && all[0]) return all[0];
  // Each script that cannot be parsed reports the same diagnostic for the whole page, so duplicates
  // are dropped.
  const diagnostics = all.flatMap((part) => part.diagnostics);
  return {
    dependencies: [...new Set(all.flatMap((part) => part.dependencies))],
    stamps: all.flatMap((part) => part.stamps),
    sites: all.flatMap((part) => part.sites),
    diagnostics: [...new Map(diagnostics.map((found) => [JSON.stringify(found), found])).values()],
    warnings: [...new Set(all.flatMap((part) => part.warnings))],
    remarks: all.flatMap((part) => part.remarks),
    openReads: all.flatMap((part) => part.openReads),
    track: all[0]?.track ?? [],
    level: all[0]?.level ?? 'off',
  };
}

function edited(
  { code, filename }: Pick<Job, 'code' | 'filename'>,
  parts: readonly Compiled[],
  { needsMap }: TextHost,
): Pick<Result, 'code' | 'map'> {
  let text: ReturnType<typeof Applier.applyToText> | undefined;
  for (const { plan, following, tree } of parts) {
    for (const step of [following, plan]) {
      if (step) text = (require('./apply/text.js') as typeof Applier).applyToText(step, tree, text);
    }
  }
  const mappings =
    needsMap && text?.hasChanged() && text.generateMap({ hires: 'boundary' }).mappings;
  const sources = { sources: [path.basename(filename)], sourcesContent: [code] };
  return {
    code: text?.toString() ?? code,
    map: mappings ? { version: 3, ...sources, names: [], mappings } : null,
  };
}

function compileMarkup({ leavesMarkup }: TextHost, job: Job): Compiled[] {
  const { code, filename } = job;
  const { modulesIn } = require('./declare/markup/index.js') as typeof Markup;
  // The cached module that importers see is made from the whole file, so a tree of only a part must
  // not replace it.
  const hasOwnTree = leavesMarkup !== undefined || !COMPONENT.test(filename);
  return modulesIn(filename, code, leavesMarkup).map((parse) =>
    compile({ ...job, parse, hasOwnTree }),
  );
}

/** A file that our parser does not take, which its host still may. */
class Unparsed extends SyntaxError {
  readonly loc: { line: number; column: number };

  constructor(readonly problem: Omit<Diagnostic, 'code'>) {
    super(buildError([problem]).message);
    this.loc = { line: problem.line, column: problem.column - 1 };
  }
}

function parseOrExplain(file: string, code: string): Source {
  try {
    return (
      takeTree(file, code) ??
      (require('./declare/parse.js') as typeof Parser).parseSource(file, code)
    );
  } catch (error) {
    const { loc, message } = error as Error & {
      loc?: { line: number; column: number; index: number };
    };
    if (!loc) throw error;
    const position = {
      line: loc.line,
      column: loc.column + 1,
      span: { start: loc.index, end: loc.index + 1 },
    };
    const frame = frameAt(code, position);
    throw new Unparsed({ ...position, message: message.replace(/\.? \(\d+:\d+\)$/, ''), frame });
  }
}

/** A host that parses the file after us is the judge of its syntax, so there we only warn. */
function compileScript({ isLast }: TextHost, job: Job): Compiled {
  try {
    return compile(job);
  } catch (error) {
    if (!(error instanceof Unparsed) || isLast) throw error;
    const empty = compile({ ...job, verdict: 'nothing', host: {} });
    const message = messages.unparsed(error.problem.message);
    const diagnostics = [{ ...error.problem, code: 'unreadable-module', message } as const];
    return { ...empty, summary: { ...empty.summary, diagnostics } };
  }
}
