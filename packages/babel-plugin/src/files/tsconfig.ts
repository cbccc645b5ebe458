import { parse } from 'jsonc-parser';
import path from 'node:path';
import { Inputs } from './inputs.js';

interface Config {
  readonly compilerOptions?: { readonly paths?: unknown };
  readonly references?: unknown;
}

function read(inputs: Inputs, file: string): Config {
  return inputs.kind(file) === 'file' ? (Object(parse(inputs.read(file))) as Config) : {};
}

/** The `tsconfig.json` or `jsconfig.json` whose `paths` apply in a folder. */
export const configOf: (inputs: Inputs, folder: string) => string | undefined = Inputs.cached(
  (inputs, folder: string) => {
    const candidates = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name));
    const own = candidates.find((file) => inputs.kind(file) === 'file');
    const parent = path.dirname(folder);
    if (!own) return parent === folder ? undefined : configOf(inputs, parent);

    // Project templates keep the settings beside it, in a referenced `tsconfig.app.json`.
    const { references } = read(inputs, own);
    const beside = (Array.isArray(references) ? (references as ({ path?: unknown } | null)[]) : [])
      .map((reference) => path.resolve(folder, String(reference?.path)))
      .filter((file) => path.dirname(file) === folder);
    return [own, ...beside].find((file) => read(inputs, file).compilerOptions?.paths) ?? own;
  },
);
