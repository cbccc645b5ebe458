import { adviceOnOpenReads } from '@callerinfo/core';
import { review } from '@callerinfo/resource-compiler/internal';
import { analyseAll, type Analysis, type Flags } from '../project/analyse.js';
import { findUnused } from '../project/reads.js';
import { readEach } from '../project/resources.js';
import { adviceOnTools } from '../project/tools.js';
import { findPackages } from '../project/workspace.js';
import {
  distinct,
  type Finding,
  findingsIn,
  formatFinding,
  fromProblem,
} from '../terminal/findings.js';
import { count, printJson } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { programsFor } from '../typescript/programs.js';
import { unseenCalls } from '../typescript/unseen.js';

/**
 * Reports `track` patterns that match no call. `*.fatal` is not reported while `*.info` matches,
 * since one list serves all levels of a logger.
 */
function checkPatterns(analyses: readonly Analysis[]): Finding[] {
  const receiverOf = (pattern: string): string => pattern.replace(/[^.]+$/, '') || pattern;
  const matched = analyses.flatMap(({ sites }) => sites.flatMap(({ patterns = [] }) => patterns));
  const used = new Set(matched.map(receiverOf));
  return [...new Set(analyses.flatMap(({ track }) => track))]
    .filter((pattern) => !used.has(receiverOf(pattern)))
    .map((pattern) => ({
      code: 'advice',
      severity: 'warning',
      file: '.',
      message: `${JSON.stringify(pattern)} in the option track matches no call. A pattern is the whole callee as written; start it with "*." for any receiver.`,
    }));
}

interface CheckFlags extends Flags {
  readonly unused?: boolean;
  readonly maxWarnings?: number;
}

export async function run(paths: string[], flags: CheckFlags): Promise<void> {
  const packages = findPackages(paths);
  const { analyses, failures } = await analyseAll(packages, flags);
  // A key is unused only if no file of its package names it.
  const whole =
    flags.unused && paths.length > 0
      ? await analyseAll(findPackages(packages.map(({ root }) => root)), flags)
      : { analyses, failures };
  const resources = await readEach(packages, (pkg) => [
    ...review(pkg.root).map((problem) => fromProblem(pkg.root, problem)),
    ...(flags.unused ? findUnused(pkg, whole) : []),
  ]);
  const all = [
    ...resources.findings,
    ...resources.results.flat(),
    ...failures,
    ...analyses.flatMap(findingsIn),
    ...adviceOnOpenReads(analyses.flatMap(({ openReads }) => openReads)).map(
      ({ root, file, line, column, message }) =>
        fromProblem(root, { code: 'advice', severity: 'warning', file, line, column, message }),
    ),
    ...packages.flatMap((pkg) => adviceOnTools(pkg, analyses)),
    // When only some paths are checked, a pattern may match a call elsewhere.
    ...(paths.length === 0 ? checkPatterns(analyses) : []),
  ];

  let typeChecked = 0;
  await withProgress('Asking TypeScript', programsFor(analyses), (create) => {
    const { program, files, ts } = create();
    typeChecked += files.length;
    all.push(...unseenCalls(ts, program, files));
  });

  const findings = distinct(all);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const { maxWarnings = Infinity } = flags;
  const isOver = findings.length - errors > maxWarnings;
  if (errors > 0 || isOver) process.exitCode = 1;
  if (flags.json) return printJson({ files: analyses.length, typeChecked, findings });
  for (const finding of findings) console.log(formatFinding(finding));
  const checker =
    typeChecked > 0
      ? `${typeChecked} with TypeScript's checker`
      : "none with TypeScript's checker, which needs a tsconfig.json";
  console.log(
    `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')} in ${count(analyses.length, 'file')} (${checker})`,
  );
  if (isOver) {
    console.log(`That is more than the ${count(maxWarnings, 'warning')} of --max-warnings.`);
  }
}
