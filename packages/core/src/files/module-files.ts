// Each file is extracted once, whether it is first met as an import or as the compiled file.
import { extract, type Extracted } from '../declare/extract.js';
import { parseComponent } from '../declare/markup/index.js';
import { COMPONENT } from '../declare/file-names.js';
import { parseSource } from '../declare/parse.js';
import { createNotes } from '../declare/notes.js';
import type { Source } from '../declare/context.js';
import type { Module } from '../declare/terms.js';
import type { Inputs } from './inputs.js';
import { isInstalled } from './paths.js';
import { type ModuleFile, moduleFile } from './module-text.js';
import { keepTree } from './waiting-trees.js';

const NO_NOTES = createNotes({ requests: [], skipped: [], straySkips: [] });

/** With `keepsTree`, the file is likely to be compiled soon, and then needs no second parse. */
export function readImported(inputs: Inputs, file: string, keepsTree = false): Module | Error {
  let found: ModuleFile | undefined;
  try {
    found = moduleFile(inputs, file);
    if (!found.extracted) {
      const parse = COMPONENT.test(file) ? parseComponent : parseSource;
      const source = parse(file, found.code);
      const { module, notes } = extract(source);
      if (keepsTree && parse === parseSource && !isInstalled(file)) keepTree(source);
      // Installed files are seldom compiled.
      found.extracted = { module, notes: isInstalled(file) ? NO_NOTES : notes };
    }
    return 'module' in found.extracted ? found.extracted.module : found.extracted;
  } catch (error) {
    if (found) found.extracted = error as Error;
    return error as Error;
  }
}

/** `parse` is called only if this text has not been extracted yet. */
export function readCompiled(
  inputs: Inputs,
  file: string,
  code: string,
  parse: () => Source,
): Extracted {
  const unrecorded = inputs.withSeparateDependencies();
  const found =
    !isInstalled(file) && unrecorded.kind(file) === 'file'
      ? moduleFile(unrecorded, file)
      : undefined;
  if (found?.code !== code) return extract(parse());
  if (!found.extracted || !('module' in found.extracted)) found.extracted = extract(parse());
  return found.extracted;
}
