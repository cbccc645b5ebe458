// The engine and the applier for text, which is all that a host without Babel needs.
import { printable } from '@callerinfo/runtime/internal';
import path from 'node:path';
import { COMPONENT, MARKUP, modulesIn } from './declare/markup/index.js';
import { sketchOf } from './declare/markup/sketch.js';
import { parseSource } from './declare/parse.js';
import { warningsFor } from './diagnostics/announce.js';
import { messages } from './diagnostics/messages.js';
import { buildError, type Diagnostic, frameAt } from './diagnostics/reporter.js';
import type { Source } from './declare/context.js';
import { applyToText } from './apply/text.js';
import { compile, type Compiled } from './engine.js';
import type { Host, Job } from './job.js';
import { type Options, validateOptions } from './options.js';
import { mergeSummaries } from './summary.js';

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
  /** Leads from `code` to the input. It is `null` when the two are the same. */
  map: SourceMap | null;
  /** The paths that were read or looked for. The result holds for as long as they stay the same. */
  dependencies: string[];
  warnings: string[];
}

/** What our own adapters and the command know of their hosts. It is no public API. */
export interface TextHost extends Host, Pick<Job, 'root' | 'inputSourceMap' | 'emitted'> {
  readonly needsMap: boolean;
  /** Why it cannot take a component that we have edited, if so. */
  readonly leavesMarkup?: string;
}

/** Fills in the calls of one file. What it throws names the file, and has `dependencies` too. */
export function transform(code: string, filename: string, options?: Options): Result;
/** For our own adapters and the command. It is no public API. */
export function transform(
  code: string,
  filename: string,
  options: Options,
  host: TextHost,
): Result & Pick<Compiled, 'summary' | 'skipped'>;
export function transform(
  code: string,
  name: string,
  options: Options = {},
  host?: TextHost,
): Result {
  if (typeof code !== 'string' || typeof name !== 'string' || name === '') {
    throw new TypeError(
      "callerinfo: transform() takes a file's text and its name, both as strings.",
    );
  }
  validateOptions(options);
  const { root = process.cwd(), inputSourceMap, emitted, needsMap = true, onlyLooks } = host ?? {};
  const filename = path.resolve(root, name);
  let dependencies: string[] = [];
  try {
    const parse = (file: string): Source => parseOrExplain(file, code);
    const job = { code, filename, parse, root, inputSourceMap, emitted, host: host ?? {}, options };
    const parts = MARKUP.test(filename) ? compileMarkup(host, job) : [compileFor(host, job)];
    const summary = mergeSummaries(parts.map((part) => part.summary));
    dependencies = [...summary.dependencies];
    const warnings = onlyLooks ? [] : warningsFor(filename, summary);
    let text: ReturnType<typeof applyToText> | undefined;
    for (const { plan, tree } of parts) {
      if (plan && !onlyLooks) text = applyToText(plan, tree, text);
    }
    const mappings =
      needsMap && text?.hasChanged() && text.generateMap({ hires: 'boundary' }).mappings;
    const input = emitted ?? job;
    const sources = { sources: [path.basename(input.filename)], sourcesContent: [input.code] };
    return {
      code: text?.toString() ?? input.code,
      map: mappings ? { version: 3, ...sources, names: [], mappings } : null,
      dependencies,
      warnings,
      ...(host && { summary, skipped: parts.flatMap((part) => part.skipped) }),
    };
  } catch (error) {
    const failure = error as Error & { dependencies?: string[] };
    failure.message = `${printable(filename)}: ${failure.message}`;
    failure.dependencies ??= dependencies;
    throw failure;
  }
}

function compileMarkup({ leavesMarkup }: Partial<TextHost> = {}, job: Job): Compiled[] {
  const { code, filename } = job;
  const modules = leavesMarkup
    ? [(file: string) => sketchOf(file, code, leavesMarkup)]
    : modulesIn(filename, code);
  // What importers are told of a file is made from the whole of it.
  const hasOwnTree = leavesMarkup !== undefined || !COMPONENT.test(filename);
  return modules.map((parse) => compile({ ...job, parse, hasOwnTree }));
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
    return parseSource(file, code);
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    const position = { line: loc.line, column: loc.column + 1 };
    const frame = frameAt(code, position);
    throw new Unparsed({ ...position, message: message.replace(/\.? \(\d+:\d+\)$/, ''), frame });
  }
}

/** A host that parses the file after us is the judge of its syntax, so there we only warn. */
function compileFor(host: TextHost | undefined, job: Job): Compiled {
  try {
    return compile(job);
  } catch (error) {
    if (!(error instanceof Unparsed) || !host || host.onlyLooks) throw error;
    const empty = compile({ ...job, code: '', parse: (file) => parseSource(file, '') });
    const message = messages.unparsed(error.problem.message);
    const diagnostics = [{ ...error.problem, code: 'unreadable-module', message } as const];
    return { ...empty, summary: { ...empty.summary, diagnostics } };
  }
}
