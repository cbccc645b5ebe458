// Turbopack notes a dependency's state only once the loader has returned, so it would miss a save
// between our read and that moment. A file that is read through the loader context's `fs` is
// watched from then on.
import { isPublished, type Stamps } from '@callerinfo/core/files';
import { wereSavedSince } from '../../store/late-saves.js';
import type { LoaderContext } from './context.js';

/** Files are saved while a development server runs, and not during a build. */
export function missesLateSaves({ _compiler: compiler, mode, fs }: LoaderContext): boolean {
  return !compiler && mode === 'development' && fs?.readFile !== undefined;
}

/**
 * Runs `work` and has Turbopack watch its dependencies. If one of them changed in between, runs
 * `work` again.
 */
export async function withLateSaves<T>(
  context: LoaderContext,
  work: (stamps: Stamps[]) => T,
): Promise<T> {
  const stamps: Stamps[] = [];
  const first = new Promise<T>((resolve) => resolve(work(stamps)));
  // A failure may be due to a half-written file, so it is retried in the same way.
  await Promise.allSettled([first]);

  const mayBeSaved = (file: string): boolean => file !== context.resourcePath && !isPublished(file);
  const files = context.getDependencies().filter(mayBeSaved);
  await Promise.all(files.map((file) => new Promise((done) => context.fs?.readFile?.(file, done))));

  return wereSavedSince(stamps.flat()) ? work([]) : first;
}
