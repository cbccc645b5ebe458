// Keys of the `annotate` option that name nothing.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { splitKey } from '../declare/types/annotate.js';
import { type Import, TYPE } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { SettingAdvice } from '../diagnostics/reporter.js';
import type { Inputs } from '../files/inputs.js';
import { Modules } from '../files/modules.js';
import { packageOf } from '../files/packages.js';
import { isPath } from '../files/paths.js';
import type { Settings } from '../files/settings.js';
import { Evaluator } from '../resolve/evaluator.js';
import { instantiate } from '../resolve/instances.js';
import { memberOf } from '../resolve/members.js';
import { either } from '../resolve/values.js';

/** Whether the module plainly lacks the path. An unknown value may have any member. */
function lacks(ev: Evaluator, request: Import, names: readonly string[]): boolean {
  ev.begin();
  let value = ev.value({ kind: 'interop', module: request });
  for (const [index, name] of names.entries()) {
    // `Logger.prototype.info` may speak of a class that the package exports only as a type.
    const isType = names[index + 1] === 'prototype';
    value =
      name === 'prototype'
        ? instantiate(ev, value, [], undefined)
        : either([name, ...(isType ? [TYPE + name] : [])].map((key) => memberOf(ev, value, key)));
  }
  return value.kind === 'nothing';
}

/** Only advice depends on the answer, so what is read here is no dependency of the output. */
export function checkAnnotateKeys(
  recorded: Inputs,
  compiled: string,
  root: string,
  settings: Settings,
): SettingAdvice[] {
  const inputs = recorded.withSeparateDependencies();
  const { folder, file = folder } = settings.annotateFrom;
  const modules = new Modules(inputs, undefined, root, { ...settings, annotate: {} }, true);
  const ev = new Evaluator(modules);
  return Object.keys(settings.annotate).flatMap((key) => {
    const { specifier, names } = splitKey(key);
    if (specifier === '' || isBuiltin(specifier)) return [];
    const importer = isPath(specifier) ? path.join(folder, 'package.json') : compiled;
    const request: Import = { kind: 'import', specifier, importer, style: 'import' };
    if (modules.load(request).candidates.length > 0) {
      return lacks(ev, request, names) ? { file, message: messages.noSuchExport(key) } : [];
    }
    // In a workspace, another member may have the package. And a bundler may make up any module.
    const owner = packageOf(inputs, path.dirname(compiled));
    const isAlone = owner?.root === folder && !owner.manifest.workspaces;
    const isMissing = isPath(specifier) || (isAlone && /^(@[\w.-]+\/)?\w[\w./-]*$/.test(specifier));
    return isMissing ? { file, message: messages.noSuchModule(key) } : [];
  });
}
