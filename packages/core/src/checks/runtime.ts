// Whether the runtime that a compiled file will load has all that the file imports from it.
import path from 'node:path';
import { RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Reporter } from '../diagnostics/reporter.js';
import type { Inputs } from '../files/inputs.js';
import { findInstalled, packageOf } from '../files/packages.js';
import { compilerInternals } from '../files/compiler-entries.js';

export interface Output {
  readonly file: string;
  /** Its first call that needs the runtime. */
  readonly position: Position;
  readonly needed: readonly string[];
  /** The packages whose tables it imports. */
  readonly linked: Iterable<string>;
}

export function checkRuntime(output: Output, recorded: Inputs, reporter: Reporter): void {
  // Only a message depends on these, so they are no dependencies of the output.
  const inputs = recorded.withSeparateDependencies();
  const folder = path.dirname(output.file);
  const root = findInstalled(inputs, folder, RUNTIME);
  if (!root) {
    const message = messages.noRuntime(packageOf(inputs, folder)?.name);
    return reporter.report('no-runtime', output.position, message);
  }
  // The packages are released together.
  const [has = '', wanted = ''] = [root, __dirname].map(
    (folder) => packageOf(inputs, folder)?.version,
  );
  const entry = path.join(root, 'dist/esm/v1.js');
  const isOlder = has.localeCompare(wanted, 'en', { numeric: true }) < 0;
  if (!isOlder || inputs.kind(entry) !== 'file') return;

  const lists = inputs.read(entry).match(/(?<=export \{)[^}]*/g) ?? [];
  const offered = new Set(lists.join().match(/\w+/g));
  const inTables = [...output.linked].flatMap((linked) =>
    compilerInternals().runtimeImportsOf(linked),
  );
  const lacked = [...output.needed, ...inTables].find((name) => !offered.has(name));
  if (lacked === undefined) return;
  recorded.kind(entry);
  reporter.fail(output.position, messages.oldRuntime(lacked, has, wanted));
}
