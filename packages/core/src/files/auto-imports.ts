// The module that stands for a host's auto-imports. It is a file, so hosts watch it like any other.
import { Inputs } from './inputs.js';

export interface AutoImport {
  /** The name of the export, or `*` for the whole module. */
  readonly name: string;
  readonly as?: string | undefined;
  readonly from: string;
}

export function autoImportsModule(imports: readonly AutoImport[]): string {
  const lines = imports.map(({ name, as = name, from }) => {
    const list = name === '*' ? `* as ${as}` : `{ ${name} as ${as} }`;
    return [as, `export ${list} from ${JSON.stringify(from)};\n`] as const;
  });
  // A type and a value may share a name, which must be exported only once.
  return `${[...new Map(lines).values()].join('')}export {};\n`;
}

const namesIn = Inputs.cached((inputs, file: string): readonly string[] =>
  inputs.kind(file) === 'file'
    ? (inputs.read(file).match(/(?<=^export .+ as )\S+(?=( \})? from ")/gm) ?? [])
    : [],
);

export function autoImported(inputs: Inputs, file: string | undefined): readonly string[] {
  return file ? namesIn(inputs, file) : [];
}
