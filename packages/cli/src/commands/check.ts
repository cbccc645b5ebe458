import { adviceOnOpenReads } from '@callerinfo/core';
import { ResourceError } from '@callerinfo/resource-compiler';
import { review } from '@callerinfo/resource-compiler/internal';
import { analyse, type Analysis, type Flags } from '../project/analyse.js';
import { hasResources } from '../project/resources.js';
import { adviceOnTools } from '../project/tools.js';
import { findUnused } from '../project/unused.js';
import { findPackages, type Package, sourceFiles } from '../project/workspace.js';
import {
  distinct,
  type Finding,
  findingsIn,
  formatFinding,
  fromProblem,
  hasErrors,
} from '../terminal/findings.js';
import { count, printJson } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { programsFor } from '../typescript/programs.js';
import { unseenCalls } from '../typescript/unseen.js';

/** With `analyses`, it also looks for unused keys. */
function checkResources(pkg: Package, analyses?: readonly Analysis[]): Finding[] {
  try {
    const problems = review(pkg.root).map((problem) => fromProblem(pkg.root, problem));
    return [...problems, ...(analyses ? findUnused(pkg, analyses) : [])];
  } catch (error) {
    if (error instanceof ResourceError) return [fromProblem(pkg.root, error.problem)];
    throw error;
  }
}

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

export async function check(paths: string[], flags: Flags & { unused?: boolean }): Promise<void> {
  const packages = findPackages(paths);
  // With nothing defined, each conditional call that the plugin sees is a site.
  const { analyses, failures } = await analyse(sourceFiles(packages), flags, { define: [] });
  // A key is unused only if no file of its package names it.
  const whole =
    flags.unused && paths.length > 0
      ? (
          await analyse(sourceFiles(findPackages(packages.map(({ root }) => root))), flags, {
            define: [],
          })
        ).analyses
      : analyses;
  const all = [
    ...packages
      .filter(hasResources)
      .flatMap((pkg) => checkResources(pkg, flags.unused ? whole : undefined)),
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
  if (hasErrors(findings)) process.exitCode = 1;
  if (flags.json) return printJson({ files: analyses.length, typeChecked, findings });
  for (const finding of findings) console.log(formatFinding(finding));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const checker =
    typeChecked > 0
      ? `${typeChecked} with TypeScript's checker`
      : "none with TypeScript's checker, which needs a tsconfig.json";
  console.log(
    `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')} in ${count(analyses.length, 'file')} (${checker})`,
  );
}
