import { GENERATED_FOLDER } from '@callerinfo/resource-compiler/generated';
import { printable } from '@callerinfo/runtime/internal';
import { watch } from 'chokidar';
import path from 'node:path';
import { addLinks } from '../project/links.js';
import { compilePackage, hasResources, type Outcome } from '../project/resources.js';
import { findPackages, type Package } from '../project/workspace.js';
import { formatFinding } from '../terminal/findings.js';
import { colours, count, printJson, shown } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

interface Flags {
  readonly json?: boolean;
  readonly watch?: boolean;
}

/** Editors save in several steps. */
const SETTLE_MS = 50;

function toJson({ name, root }: Package, { compiled, findings }: Outcome): object {
  const status = !compiled ? 'failed' : compiled.changed ? 'written' : 'unchanged';
  return {
    name,
    folder: shown(root),
    status,
    keys: compiled?.keyCount,
    locales: compiled?.locales,
    findings,
  };
}

function print({ name, root }: Package, { compiled, findings }: Outcome): void {
  for (const finding of findings) console.error(formatFinding(finding));
  if (!compiled) return;
  const size = `${count(compiled.keyCount, 'key')} in ${count(compiled.locales.length, 'locale')}`;
  const status = compiled.changed ? colours.green('written') : colours.dim('unchanged');
  console.log(`${printable(name || shown(root))}: ${size}, ${status}`);
}

async function buildPackage(pkg: Package): Promise<Outcome> {
  const outcome = compilePackage(pkg, true);
  if (!outcome.compiled) return outcome;
  const { changed, findings } = await addLinks(pkg, outcome.compiled);
  if (findings.length > 0) return { ...outcome, compiled: undefined, findings };
  return changed ? { ...outcome, compiled: { ...outcome.compiled, changed } } : outcome;
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const packages = findPackages(paths);
  if (flags.watch) return packages.forEach((pkg) => keepBuilding(pkg, flags));

  // A package that is built alone gets its folder in any case, since its code may link to it.
  const wanted = packages.length === 1 ? packages : packages.filter(hasResources);
  const built: [Package, Outcome][] = [];
  await withProgress('Building packages', wanted, async (pkg) => {
    built.push([pkg, await buildPackage(pkg)]);
  });
  if (flags.json) printJson({ packages: built.map((entry) => toJson(...entry)) });
  else if (built.length === 0) console.log('No package here has a resources folder.');
  else for (const entry of built) print(...entry);
  if (built.some(([, { compiled }]) => !compiled)) process.exitCode = 1;
}

/** With `--json`, each build is one line. */
function keepBuilding(pkg: Package, flags: Flags): void {
  const { root } = pkg;
  let inputs: readonly string[] = [];
  let timer: NodeJS.Timeout | undefined;
  const isRelevant = (file: string): boolean =>
    [
      ...inputs,
      ...['package.json', 'resources', GENERATED_FOLDER].map((name) => path.join(root, name)),
    ].some(
      (input) =>
        input === file || input === path.dirname(file) || input.startsWith(file + path.sep),
    );
  // Watching from the root also sees a folder that is deleted and made again.
  const start = (): ReturnType<typeof watch> =>
    watch(root, { ignoreInitial: true, ignored: (file) => !isRelevant(path.resolve(file)) })
      .on('all', schedule)
      .on('ready', schedule);
  let watcher = start();
  let failed = true;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(runAgain, SETTLE_MS);
  }

  function runAgain(): void {
    let outcome: Outcome;
    try {
      if (!hasResources(pkg) && inputs.length === 0) return;
      outcome = compilePackage(pkg, true);
    } catch (error) {
      return console.error(printable((error as Error).message, true));
    }
    // Our own writes start another build, so a build that changes nothing prints nothing.
    if (failed || outcome.compiled?.changed !== false) {
      if (flags.json) printJson(toJson(pkg, outcome), 0);
      else print(pkg, outcome);
    }
    failed = !outcome.compiled;
    const isCovered = outcome.inputs.every(isRelevant);
    inputs = outcome.inputs;
    if (!isCovered) {
      void watcher.close();
      watcher = start();
    }
  }
}
