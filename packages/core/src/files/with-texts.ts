// Whether a file may show a text, its own or a library's. In a project that only logs, no file
// does.
import path from 'node:path';
import { Imports, type ImportSettings } from './imports.js';
import { Inputs } from './inputs.js';
import {
  findInstalled,
  hasResourceFolder,
  packageOf,
  readManifest,
  usesCallerinfo,
} from './packages.js';
import { isInstalled } from './paths.js';
import { generated } from './compiler-entries.js';

const bringsTexts = Inputs.cached((inputs, root: string): boolean => {
  // As in `usesCallerinfo`, installed packages are not recorded as dependencies, but members of a
  // workspace are.
  const unrecorded = inputs.withSeparateDependencies();
  const inputsFor = (folder: string): Inputs =>
    folder !== root && isInstalled(folder) ? unrecorded : inputs;
  const queue = new Set([root]);
  for (const folder of queue) {
    const hasTables =
      isInstalled(folder) && unrecorded.kind(generated().generatedFolder(folder)) === 'folder';
    if (hasTables || hasResourceFolder(inputsFor(folder), folder)) return true;
    const { dependencies, peerDependencies, devDependencies } =
      readManifest(unrecorded, path.join(folder, 'package.json')) ?? {};
    const all = Object.assign(
      {},
      dependencies,
      peerDependencies,
      folder === root && devDependencies,
    );
    for (const name of Object.keys(all)) {
      const installed = findInstalled(unrecorded, folder, name);
      if (installed && usesCallerinfo(inputsFor(installed), installed)) queue.add(installed);
    }
  }
  return false;
});

export function mayShowTexts(
  inputs: Inputs,
  file: string,
  root: string,
  specifiers: readonly string[],
  settings: ImportSettings,
): boolean {
  const brings = (folder: string): boolean => {
    const owner = packageOf(inputs, folder);
    return !!owner && bringsTexts(inputs, owner.root);
  };
  if (brings(path.dirname(file)) || brings(root)) return true;
  // A package need not declare all that it imports.
  const imports = new Imports(inputs, settings);
  return specifiers
    .flatMap((specifier) => imports.find({ specifier, importer: file, style: 'import' }).choices)
    .some(({ code = '' }) => imports.reads(code) && brings(path.dirname(code)));
}
