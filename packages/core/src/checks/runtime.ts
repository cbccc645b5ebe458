// Whether the runtime that a compiled file will load has all that the file imports from it.
import fs from 'node:fs';
import path from 'node:path';
import { RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Reporter } from '../diagnostics/reporter.js';
import type { Inputs } from '../files/inputs.js';
import { findInstalled, packageOf } from '../files/packages.js';

export interface Output {
  readonly file: string;
  /** Its first call that needs the runtime. */
  readonly position: Position;
  readonly needed: readonly string[];
  /** The packages whose tables it imports. */
  readonly linked: Iterable<string>;
}

function namesInTables(inputs: Inputs, root: string): string[] {
  const folder = path.join(root, '.callerinfo');
  const files = inputs.kind(folder) === 'folder' ? fs.readdirSync(folder) : [];
  return files
    .filter((name) => name.endsWith('.mjs'))
    .map((name) => inputs.read(path.join(folder, name)))
    .flatMap((code) => /^import \{(.*)\} from ['"]@callerinfo\/runtime\/v1/m.exec(code)?.[1] ?? [])
    .flatMap((list) => list.match(/(?<=^\s*|,\s*)\w+/g) ?? []);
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
  const [has = '', wanted = ''] = [root, __dirname].map((one) => packageOf(inputs, one)?.version);
  const entry = path.join(root, 'dist/esm/v1.js');
  const isOlder = has.localeCompare(wanted, 'en', { numeric: true }) < 0;
  if (!isOlder || inputs.kind(entry) !== 'file') return;

  const lists = inputs.read(entry).match(/(?<=export \{)[^}]*/g) ?? [];
  const offered = new Set(lists.join().match(/\w+/g));
  const inTables = [...output.linked].flatMap((one) => namesInTables(inputs, one));
  const lacked = [...output.needed, ...inTables].find((name) => !offered.has(name));
  if (lacked === undefined) return;
  recorded.kind(entry);
  reporter.fail(output.position, messages.oldRuntime(lacked, has, wanted));
}
