// Where one tsconfig holds the source of several packages, their calls are typed by the keys of all.
// This file names the others. It depends on more than the package's files, so it is in no record, and
// where it cannot be written nothing fails.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { libraries } from '../libraries.js';
import { HEADER, literal } from '../syntaxes/source-text.js';
import { OUTPUT_FOLDER } from './record.js';
import { replaceFile } from './replace.js';

type Manifest = Partial<Record<string, unknown>>;

function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(
      fs.readFileSync(path.join(folder, 'package.json'), 'utf8').trim(),
    ) as Manifest;
  } catch {
    return undefined;
  }
}

function upwards(from: string, has: (folder: string) => unknown): string | undefined {
  const parent = path.dirname(from);
  return has(from) ? from : parent === from ? undefined : upwards(parent, has);
}

/** Its declarations hold no calls. */
function isBuilt({ types, typings, exports, main }: Manifest): boolean {
  const entries = JSON.stringify([types, typings, exports, main]);
  return /\.d\.[cm]?ts"|\b(dist|build)\//.test(entries) && !/(?<!\.d)\.[cm]?tsx?"/.test(entries);
}

function linkedFrom(root: string): string[] {
  const { dependencies, devDependencies, peerDependencies } = manifestIn(root) ?? {};
  return Object.keys(Object.assign({}, dependencies, devDependencies, peerDependencies)).flatMap(
    (name) => {
      const home = upwards(root, (folder) =>
        fs.existsSync(path.join(folder, 'node_modules', name)),
      );
      const real = home && fs.realpathSync(path.join(home, 'node_modules', name));
      return real && !real.includes('node_modules') && !isBuilt(manifestIn(real) ?? {}) ? real : [];
    },
  );
}

function mappedFrom(root: string): string[] {
  const configs = ['tsconfig.json', 'tsconfig.app.json'].map((name) => path.join(root, name));
  return configs.filter(fs.existsSync).flatMap((file) => {
    const { parseTsconfig, createPathsMatcher } = libraries.tsconfig();
    const config = parseTsconfig(file);
    const match = createPathsMatcher({ path: file, config });
    return Object.keys(config.compilerOptions?.paths ?? {})
      .flatMap((pattern) => match?.(pattern) ?? [])
      .flatMap((target) => {
        const [start = '', end] = target.split('*');
        const isListed = end !== undefined && start.endsWith('/') && fs.existsSync(start);
        return [start, ...(isListed ? fs.readdirSync(start).map((name) => start + name) : [])];
      })
      .filter((target) => !target.includes('node_modules'))
      .flatMap((target) => upwards(path.resolve(target), (one) => manifestIn(one)?.name) ?? []);
  });
}

export function writeLinked(root: string): void {
  const folder = path.join(root, OUTPUT_FOLDER);
  const file = path.join(folder, 'linked.d.ts');
  try {
    const all = new Set([root, ...mappedFrom(root)]);
    for (const one of all) for (const other of linkedFrom(one)) all.add(other);
    const lines = [...all].slice(1).flatMap((other) => {
      const { name = '', callerinfo } = manifestIn(other) ?? {};
      const { resources = 'resources' } = Object(callerinfo) as Manifest;
      if (!fs.existsSync(path.join(other, `${resources}`))) return [];
      const keys = path
        .relative(folder, path.join(other, OUTPUT_FOLDER, 'keys.js'))
        .replaceAll(path.sep, '/');
      return `// @ts-ignore\nimport ${literal(keys)};\ndeclare global { interface CallerInfoLinked { ${literal(`${name}`)}: true } }\n`;
    });
    const text = `${HEADER}/* eslint-disable */\n${lines.join('')}`;
    if (lines.length === 0) fs.rmSync(file, { force: true });
    else if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) {
      replaceFile(file, text);
    }
  } catch {
    return;
  }
}
