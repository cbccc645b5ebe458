// Where one tsconfig holds the source of several packages, their calls are typed by the keys of all.
// `linked.d.ts` names the others. No compiled code depends on it, so what is read for it is not
// recorded, and where it cannot be written nothing fails.
import type * as Internal from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';
import { Inputs } from './inputs.js';
import { mappedPackages, requiredPackages } from './neighbours.js';
import { hasResourceFolder, packageOf } from './packages.js';
import { isInstalled, relativeFile } from './paths.js';

const HEADER =
  '// Written by callerinfo from package.json and tsconfig.json.\n/* eslint-disable */\n';

/** Its declarations hold no calls. */
function isBuilt(inputs: Inputs, root: string): boolean {
  const { types, typings, exports, main } = packageOf(inputs, root)?.manifest ?? {};
  const entries = JSON.stringify([types, typings, exports, main]);
  return /\.d\.[cm]?ts"|\b(dist|build)\//.test(entries) && !/(?<!\.d)\.[cm]?tsx?"/.test(entries);
}

function usedAsSource(inputs: Inputs, root: string): string[] {
  const isOwn = (folder: string): boolean => !isInstalled(folder + path.sep);
  const all = new Set([root, ...mappedPackages(inputs, root).filter(isOwn)]);
  for (const one of all) {
    const linked = requiredPackages(inputs, one).filter(isOwn);
    for (const other of linked) if (!isBuilt(inputs, other)) all.add(other);
  }
  return [...all].slice(1).filter((other) => hasResourceFolder(inputs, other));
}

export function writeLinkedKeys(root: string): void {
  const folder = path.join(root, '.callerinfo');
  const file = path.join(folder, 'linked.d.ts');
  const inputs = new Inputs();
  try {
    const lines = usedAsSource(inputs, root).map((other) => {
      const keys = JSON.stringify(relativeFile(folder, path.join(other, '.callerinfo', 'keys.js')));
      const name = JSON.stringify(packageOf(inputs, other)?.name ?? '');
      return `// @ts-ignore\nimport ${keys};\ndeclare global { interface CallerInfoLinked { ${name}: true } }\n`;
    });
    const text = HEADER + lines.join('');
    if (lines.length === 0) fs.rmSync(file, { force: true });
    else if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) {
      (require('@callerinfo/resource-compiler/internal') as typeof Internal).replaceFile(
        file,
        text,
      );
    }
  } catch {
    return;
  }
}
