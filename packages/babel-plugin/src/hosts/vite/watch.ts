// Keeps Vite's dev server, and with it Vitest, up to date with the files that an output depends on.
import { compileText, listingOf, type Options } from '@callerinfo/core';
import { isInstalled, stampOf } from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';
import { wereSavedSince } from '../../store/late-saves.js';
import { outputOf } from '../../store/outputs.js';
import type { TransformRequest, Watch } from '../rollup/hook.js';

export interface Watcher {
  add(files: string[]): unknown;
  on(event: 'all', listener: (event: string, file: string) => void): unknown;
  emit(event: 'change', file: string): unknown;
}

/**
 * After one change of a file, Vite's watcher drops further ones for 50 ms. Saving is often two
 * changes, of which the first empties the file. So we check the file again after this delay.
 */
const RECHECK_MS = 100;

interface Served {
  readonly request: TransformRequest;
  readonly dependencies: ReadonlySet<string>;
  /** The code that was served, `undefined` if there was an error. */
  readonly code: string | undefined;
  readonly warnings: readonly string[];
}

/**
 * When a file changes, compiles its dependants again, which also rewrites their tables. A dependant
 * whose output differs is announced as changed itself. Hot updates, server modules and Vitest all
 * follow from that, and an ordinary edit does not reload the files that import it.
 */
export function keepFresh(
  watcher: Watcher,
  options: Options,
  warn: (text: string) => void,
  /** Gives the warnings if a change of that file can have changed no output. */
  reworded: (file: string) => readonly string[] | undefined,
): Watch {
  const served = new Map<string, Served>();
  const watched = new Set<string>();
  const remember: Watch = (request, files, output) => {
    // Each environment has its own output for a file.
    const key = request.file + JSON.stringify(request.host.resolution);
    served.set(key, {
      request,
      dependencies: new Set(files),
      code: output?.code,
      warnings: output?.warnings ?? [],
    });
    const added = files.filter((file) => !watched.has(file) && !isInstalled(file));
    for (const file of added) watched.add(file);
    if (added.length > 0) watcher.add(added);
  };

  /** Compiles the dependants of a file again. `isForced` announces them even if nothing differs. */
  const refresh = (file: string, isForced: boolean): void => {
    const known = isForced ? undefined : reworded(file);
    const newWarnings = new Set(known);
    for (const { request, dependencies, code, warnings } of known ? [] : [...served.values()]) {
      if (!dependencies.has(file) && !dependencies.has(path.dirname(file))) continue;
      try {
        const host = { ...request.host, needsMap: false };
        const result = compileText(request.code, request.file, options, host);
        remember(request, result.dependencies, result);
        const isSame = result.code === code && !isForced;
        // A warning about the file itself is shown when the file is served again. A warning about a
        // resource file comes only once, so it is shown now.
        for (const text of result.warnings) {
          if (!warnings.includes(text) && (isSame || !text.startsWith(request.file))) {
            newWarnings.add(text);
          }
        }
        if (isSame) continue;
      } catch (error) {
        // The server shows the error when it asks for the module.
        remember(request, listingOf(error).dependencies, undefined);
      }
      watcher.emit('change', request.file);
    }
    newWarnings.forEach((text) => warn(text));
  };

  const timers = new Map<string, NodeJS.Timeout>();
  watcher.on('all', (event, changed) => {
    const file = path.resolve(changed);
    const stamp = stampOf(file);
    // Vitest ignores tables that were deleted and written again until it has run once more.
    refresh(file, event === 'unlink');
    const lookAgain = (): void => {
      timers.delete(file);
      if (!fs.existsSync(file) || !wereSavedSince([[file, stamp]])) return;
      // Vite may have read the empty file too.
      watcher.emit('change', changed);
      refresh(file, false);
    };
    clearTimeout(timers.get(file));
    if (watched.has(file) && event !== 'addDir') {
      timers.set(file, setTimeout(lookAgain, RECHECK_MS).unref());
    }
  });
  return remember;
}

/**
 * What a module would compile to now. Nothing is printed, so a warning that is shown only once is
 * not used up.
 */
export function preview(
  request: TransformRequest | undefined,
  options: Options,
  watch?: Watch,
): { code: string; hasFindings: boolean } | undefined {
  if (!request) return undefined;
  const host = { ...request.host, needsMap: false };
  const quiet = { ...options, diagnostics: 'off' } as const;
  const { code, dependencies, findings } = outputOf(request.code, request.file, quiet, host);
  watch?.(request, dependencies, { code, warnings: [] });
  return { code, hasFindings: findings.diagnostics.length > 0 };
}
