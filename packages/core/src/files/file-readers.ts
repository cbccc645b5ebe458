// Whether a function may read files, as far as the text of its module and of those behind it tells.
import { generated } from './compiler-entries.js';
import type { Imports } from './imports.js';
import type { Inputs } from './inputs.js';
import { moduleFile } from './module-text.js';

/** With an argument, unlike `response.text()`. */
const READS_FILE = /\b(text|bytes|url|textSync|bytesSync|assetUrl)['"`\]?.]*\(\s*[^)\s]/;

const MOST_MODULES = 200;

export function mayReadFiles(
  declaredIn: string,
  inputs: Inputs,
  imports: Imports,
  linksOf: (file: string, code: string) => readonly { readonly specifier: string }[],
): boolean {
  // A declaration file speaks for the script beside it.
  const modules = new Set([declaredIn.replace(/\.d\.([cm]?)ts$/, '.$1js')]);
  for (const importer of modules) {
    if (modules.size > MOST_MODULES || !imports.reads(importer)) return true;
    if (inputs.kind(importer) !== 'file') return true;
    const { code } = moduleFile(inputs, importer);
    if (READS_FILE.test(code)) return true;
    for (const { specifier } of linksOf(importer, code)) {
      if (specifier.startsWith('@callerinfo/') || generated().isGenerated(specifier)) continue;
      for (const { code: file } of imports.find({ specifier, importer, style: 'import' }).choices) {
        if (file && imports.reads(file)) modules.add(file);
      }
    }
  }
  return false;
}
