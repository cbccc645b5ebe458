import { hasChanged, isInstalled, type Stamps } from '@callerinfo/core/files';
import { printable } from '@callerinfo/runtime/internal';
import { watch } from 'chokidar';
import path from 'node:path';
import { fillOnce, foldersFor, isFolder, type Report } from '../fill/report.js';
import { formatFinding, hasErrors } from '../terminal/findings.js';
import { count, printJson, shown } from '../terminal/output.js';

interface Flags {
  readonly json?: boolean;
  readonly watch?: boolean;
}

/** A compiler writes many files in a row. */
const SETTLE_MS = 100;
/** After an edit, an output is stale until the compiler is done. That is not worth a message. */
const PATIENCE_MS = 5000;
/** A watcher would not see a link in `node_modules` lead elsewhere, so those paths are looked at this often. */
const POLL_MS = 500;

const isInModules = (file: string): boolean => isInstalled(file + path.sep);

function print(report: Report, flags: Flags): void {
  if (flags.json) return printJson(report, flags.watch ? 0 : 2);
  const { folders, files, findings } = report;
  for (const finding of findings) console.error(formatFinding(finding));
  const sites = files.reduce((sum, file) => sum + file.sites, 0);
  const written = files.filter(({ status }) => status === 'written').length;
  console.log(
    `${printable(folders.join(', '))}: ${count(sites, 'site')} in ${count(files.length, 'file')}, ${written} written`,
  );
}

export async function run(given: string[], flags: Flags): Promise<void> {
  const all = foldersFor(given);
  if (flags.watch) return keepFilling(all, flags);

  // Some members of a workspace may not have been built.
  const folders = all.filter(isFolder);
  const missing = all.find((folder) => !folders.includes(folder));
  if (missing && (given.length > 0 || folders.length === 0)) {
    throw new Error(
      `There is no folder ${shown(missing)}. Compile first, and then fill. If tsc wrote nothing, delete its .tsbuildinfo.`,
    );
  }
  const { report } = fillOnce(folders);
  print(report, flags);
  if (hasErrors(report.findings)) process.exitCode = 1;
}

/** A folder above the project may not be ours to watch, and that loses nothing. */
function reportWatchError(error: unknown): void {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'EACCES' || code === 'EPERM') return;
  console.error(`callerinfo: Changes may be missed. ${printable(message, true)}`);
}

/** With `--json`, each run is one line. */
function keepFilling(all: readonly string[], flags: Flags): void {
  let timer: NodeJS.Timeout | undefined;
  let lastFindings: string | undefined;
  /** The paths whose changes start a run, and the folders above them. */
  const relevant = new Set<string>();
  const listed = new Set<string>();
  let watcher: ReturnType<typeof watch> | undefined;
  let installed: Stamps = [];

  const note = (file: string): void => {
    if (relevant.has(file)) return;
    relevant.add(file);
    note(path.dirname(file));
  };
  const isRelevant = (file: string): boolean =>
    relevant.has(file) ||
    listed.has(path.dirname(file)) ||
    all.some((folder) => file.startsWith(folder + path.sep));

  function follow(paths: readonly string[]): void {
    const known = relevant.size;
    for (const file of paths.filter((dependency) => !isInModules(dependency))) {
      note(file);
      if (isFolder(file)) listed.add(file);
    }
    if (watcher && relevant.size === known) return;
    void watcher?.close();
    // Watching from the file system's root also sees a folder that is deleted and made again, or
    // that is not there yet.
    const tops = [...relevant].filter((file) => path.dirname(file) === file);
    watcher = watch(tops, {
      ignoreInitial: true,
      ignored: (file) => !isRelevant(path.resolve(file)),
    })
      .on('all', schedule)
      .on('ready', schedule)
      .on('error', reportWatchError);
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(runAgain, SETTLE_MS);
  }

  function runAgain(hasWaited = false): void {
    const folders = all.filter(isFolder);
    if (folders.length === 0) return;
    try {
      const { report, dependencies, stamps } = fillOnce(folders);
      installed = stamps.filter(([file]) => isInModules(file));
      follow(dependencies);
      const isBehind = ({ code }: { code: string }): boolean =>
        /^(stale-output|no-map)$/.test(code);
      if (!hasWaited && report.findings.some(isBehind)) {
        timer = setTimeout(runAgain, PATIENCE_MS, true);
        return;
      }
      // Our own writes start another run, so a run with nothing new prints nothing.
      const findings = JSON.stringify(report.findings);
      if (findings !== lastFindings || report.files.some(({ status }) => status === 'written')) {
        print(report, flags);
      }
      lastFindings = findings;
    } catch (error) {
      // The compiler may be emptying a folder, and then another run follows.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
      console.error(printable((error as Error).message, true));
    }
  }

  setInterval(() => {
    if (!installed.some(([file, stamp]) => hasChanged(file, stamp))) return;
    installed = [];
    schedule();
  }, POLL_MS);
  follow(all);
}
