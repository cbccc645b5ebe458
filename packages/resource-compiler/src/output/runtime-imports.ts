import * as fs from 'node:fs';
import * as path from 'node:path';
import { generatedFolder } from './generated.js';

/** The import that `ModuleWriter` writes, in this and in every earlier version. */
const IMPORT = /^import \{(.*)\} from ['"]@callerinfo\/runtime\/v1/m;

/** The names that the generated modules of the package in `root` import from the runtime. */
export function runtimeImportsOf(root: string): string[] {
  const folder = generatedFolder(root);
  const isFolder = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  return (isFolder ? fs.readdirSync(folder) : [])
    .filter((name) => name.endsWith('.mjs'))
    .flatMap((name) => IMPORT.exec(fs.readFileSync(path.join(folder, name), 'utf8'))?.[1] ?? [])
    .flatMap((list) => list.match(/(?<=^\s*|,\s*)\w+/g) ?? []);
}
