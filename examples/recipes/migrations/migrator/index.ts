import { callerResources } from '@callerinfo/runtime';

export interface Database {
  /** The paths of the migrations that have run. */
  readonly applied: Set<string>;
  execute(sql: string): void;
}

/**
 * Runs the caller's migrations that have not run yet, in the order of their names.
 * @resourceFile folder
 */
export function migrate(database: Database, folder: string, from = callerResources()): string[] {
  const pending = from.list(folder).filter((path) => !database.applied.has(path));
  for (const path of pending) {
    database.execute(from.textSync(path));
    database.applied.add(path);
  }
  return pending;
}
