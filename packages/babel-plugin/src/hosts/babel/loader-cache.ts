// Lets babel-loader's `cacheDirectory` hit. It takes a dependency for changed unless that is a file
// which exists, and an output also depends on folders and on files that are missing. So it gets one
// file that stands in for all of those, and we delete that file when one of them changes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Contents, contentsOf, hashOf, stillHold } from '../../files/contents.js';
import { Inputs } from '../../files/inputs.js';
import { FOLDER, LISTED, MISSING } from '../../files/stamps.js';
import type { Summary } from '../../summary.js';

/** Not in `node_modules`, which watchers are often told to ignore. */
const FOLDER_OF_STAND_INS = path.join(
  os.tmpdir(),
  `callerinfo-${hashOf(`${process.getuid?.()} ${__dirname}`).slice(0, 16)}`,
);

/** Another release may compile the same files differently. */
const RELEASE = require.resolve('../../../package.json');

/** The stand-ins that exist, by what they say of a path: one look at it serves them all. */
const claims = new Map<string, { readonly claim: Contents; readonly files: Set<string> }>();
let timer: NodeJS.Timeout | undefined;

/**
 * webpack's own disk cache is consulted before we are loaded, and does notice a missing file, so it
 * needs the real paths. Babel tells a plugin nothing of webpack, but Node knows what is loaded.
 */
function loadedWebpack(): 'none' | 'plain' | 'with a disk cache' {
  const files = Object.keys(require.cache).filter((file) => /webpack[\\/]lib[\\/]/.test(file));
  const has = (name: string): boolean => files.some((file) => path.basename(file) === name);
  if (has('PackFileCacheStrategy.js')) return 'with a disk cache';
  return has('NormalModule.js') ? 'plain' : 'none';
}

function watch(file: string, contents: Contents): void {
  for (const entry of contents) {
    const key = entry.join('\0');
    const known = claims.get(key) ?? { claim: [entry], files: new Set() };
    claims.set(key, known);
    known.files.add(file);
  }
  timer ??= setInterval(deleteOutdated, 500).unref();
}

function deleteOutdated(): void {
  const inputs = new Inputs();
  for (const [key, { claim, files }] of claims) {
    if (stillHold(inputs, claim)) continue;
    for (const file of files) fs.rmSync(file, { force: true });
    claims.delete(key);
  }
}

let usesStandIns = false;

/** Deletes the stand-ins of earlier builds that no longer hold, and watches the others. */
export function resumeStandIns(): void {
  const webpack = loadedWebpack();
  if (webpack === 'none') return;
  try {
    fs.mkdirSync(FOLDER_OF_STAND_INS, { recursive: true, mode: 0o700 });
    for (const name of fs.readdirSync(FOLDER_OF_STAND_INS)) {
      const file = path.join(FOLDER_OF_STAND_INS, name);
      const contents = webpack === 'plain' ? readStandIn(file) : undefined;
      if (contents) watch(file, contents);
      else fs.rmSync(file, { force: true });
    }
    deleteOutdated();
    usesStandIns = webpack === 'plain';
  } catch {
    // Without the folder, the real paths keep every build right.
  }
}

function readStandIn(file: string): Contents | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Contents;
  } catch {
    return undefined;
  }
}

function writeStandIn(contents: Contents): string | undefined {
  const text = JSON.stringify(contents);
  const file = path.join(FOLDER_OF_STAND_INS, hashOf(text));
  try {
    if (!fs.existsSync(file)) {
      fs.writeFileSync(file, text);
      // A file that is younger than the build would make a watcher start another.
      const earlier = new Date(Date.now() - 60_000);
      fs.utimesSync(file, earlier, earlier);
    }
  } catch {
    return undefined;
  }
  watch(file, contents);
  return file;
}

export function dependenciesForLoader({ dependencies, stamps }: Summary): readonly string[] {
  const isFile = ([file, stamp]: Summary['stamps'][number]): boolean =>
    stamp !== MISSING && stamp !== FOLDER && !file.endsWith(LISTED);
  const contents = usesStandIns ? contentsOf(stamps.filter((one) => !isFile(one))) : undefined;
  const standIn = contents && writeStandIn(contents);
  const paths = standIn ? [...stamps.filter(isFile).map(([file]) => file), standIn] : dependencies;
  return [...paths, RELEASE];
}
