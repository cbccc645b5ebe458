// Where one tsconfig holds the source of several packages, their calls are typed by the keys of all.
// So a package's `linked.d.ts` imports the key types of the others.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { generatedFolder, KEY_TYPES, LINKED_TYPES } from './generated.js';
import { replaceFile } from './replace.js';

export interface LinkedPackage {
  readonly root: string;
  readonly name: string;
}

const HEADER =
  '// Written by callerinfo from package.json and tsconfig.json.\n/* eslint-disable */\n';

/** Brings the file up to date for the package in `root`. With no `linked` package, removes it. */
export function writeLinkedTypes(root: string, linked: readonly LinkedPackage[]): void {
  const folder = generatedFolder(root);
  const file = path.join(folder, LINKED_TYPES);
  if (linked.length === 0) return fs.rmSync(file, { force: true });

  const lines = linked.map((other) => {
    const keys = path.join(generatedFolder(other.root), KEY_TYPES.replace('.d.ts', '.js'));
    const specifier = JSON.stringify(path.relative(folder, keys).replaceAll(path.sep, '/'));
    const name = JSON.stringify(other.name);
    return `// @ts-ignore\nimport ${specifier};\ndeclare global { interface CallerInfoLinked { ${name}: true } }\n`;
  });
  const text = HEADER + lines.join('');
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) replaceFile(file, text);
}
