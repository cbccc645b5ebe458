// The files of `assetUrl`, as assets of Rollup and of Vite.
import { isChunk, withAssets } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';

export interface Emitter {
  emitFile(file: { type: 'asset'; name: string; originalFileName: string; source: Buffer }): string;
}

export type Bundle = Record<
  string,
  { readonly code?: string; readonly originalFileNames?: readonly string[] }
>;

export function withEmittedAssets(context: Emitter, code: string, link: string): string {
  return withAssets(code, link, (specifier) => {
    const file = path.resolve(path.dirname(link), specifier);
    const [name, source] = [path.basename(file), fs.readFileSync(file)];
    const reference = context.emitFile({ type: 'asset', name, originalFileName: file, source });
    return { url: () => `import.meta.ROLLUP_FILE_URL_${reference}` };
  });
}

/** Both hosts keep an asset whose module they have dropped. */
export function dropUnusedAssets(bundle: Bundle): void {
  const ours = Object.keys(bundle).filter((name) =>
    bundle[name]?.originalFileNames?.some((file) => isChunk(path.resolve(file))),
  );
  if (ours.length === 0) return;
  const words = new Set(Object.values(bundle).flatMap(({ code }) => code?.match(/[\w.-]+/g) ?? []));
  for (const name of ours) {
    const parts = path.basename(name).match(/[\w.-]+/g) ?? [];
    if (!parts.every((part) => words.has(part))) Reflect.deleteProperty(bundle, name);
  }
}
