// In a build, Turbopack does not see a file that appears after it has listed the folder. So the
// tables of every package that the app may compile are written before it starts.
import { compileText, type Options } from '@callerinfo/core';
import {
  currentResources,
  hasResourceFolder,
  Inputs,
  isInstalled,
  mappedPackages,
  packageOf,
  readText,
  requiredPackages,
  SOURCE_FILE,
  usesCallerinfo,
} from '@callerinfo/core/files';
import { generatedFolder, textsFile } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';

/**
 * Whatever fails here fails in the loader too, if it matters, and the loader reports it with its
 * position.
 */
function attempt(work: () => unknown): void {
  try {
    work();
  } catch {
    return;
  }
}

/**
 * Next.js does not tell a config the project's folder, which may be an argument, as in `next build
 * apps/shop`.
 */
export function nextProject(inputs = new Inputs()): string | undefined {
  const words = process.argv.slice(2);
  if (words[0] === 'start') return undefined;
  return ['.', ...words]
    .map((word) => path.resolve(word))
    .filter((folder) => inputs.kind(folder) === 'folder')
    .findLast((folder) => fs.readdirSync(folder).some((name) => name.startsWith('next.config.')));
}

function* scriptsIn(folder: string): Generator<string> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) yield* SOURCE_FILE.test(file) ? [file] : [];
    else if (!/^(node_modules|\.(?!well-known).*)$/.test(entry.name)) yield* scriptsIn(file);
  }
}

/** A link to files is written when a call that reads them is compiled. */
function writeLinks(root: string, project: string, options: Options): void {
  const host = { root: project, disk: new Inputs() };
  for (const file of scriptsIn(root)) {
    attempt(() => compileText(readText(file), file, { ...options, diagnostics: 'off' }, host));
  }
}

export function writeTablesEarly(options: Options): void {
  const inputs = new Inputs();
  const project = nextProject(inputs);
  if (!project) return;
  const own = new Set([packageOf(inputs, project)?.root ?? project]);
  attempt(() => mappedPackages(inputs, project).forEach((root) => own.add(root)));
  const needsTables = (root: string): boolean => {
    const uses = root === project || usesCallerinfo(inputs, root);
    if (hasResourceFolder(inputs, root)) return uses || own.has(root);
    // Existing tables without resource files may have been published that way, so they are left
    // alone.
    return uses && inputs.kind(generatedFolder(root)) === 'missing';
  };
  const all = new Set(own);
  for (const root of all) {
    if (isInstalled(root + path.sep)) continue;
    attempt(() => {
      for (const other of requiredPackages(inputs, root)) all.add(other);
      if (!needsTables(root)) return;
      currentResources(inputs, root, 'write');
      if (fs.existsSync(textsFile(root))) writeLinks(root, project, options);
    });
  }
}
