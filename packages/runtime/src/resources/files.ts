import type { Bytes } from './resources.js';

/** The content of one file of a package. */
export interface PackagedFile {
  bytes(): Bytes;
  text(): string;
  url(): string;
}

/** Loads the chunk of one file. */
export type FileLoader = () => Promise<{ readonly content: PackagedFile }>;

/** Loads a file. Each other use of it has the name of the tag that links it for that use. */
export interface FileEntry extends FileLoader {
  resourceFile(): PackagedFile;
  resourceAsset(): string;
}

/**
 * Some files by their paths. Code that 0.1.1 or earlier compiled has a `Map` of loaders in its place,
 * and gets a `TypeError` for the methods that came later.
 */
export interface FileSet {
  get(path: string): FileEntry | undefined;
  keys(): Iterable<string>;
  list(folder: string): string[];
}

/**
 * A file of the media `type`. The compiler adds `text` when the bytes are text but not UTF-8, and
 * `refusal` when they are text in an encoding that it cannot tell.
 */
export function packagedFile(
  type: string,
  base64: string,
  text?: string,
  refusal?: string,
): PackagedFile {
  let decoded: Bytes | undefined;
  const bytes = (): Bytes => {
    const binary = atob(base64);
    const result = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) result[index] = binary.charCodeAt(index);
    return result;
  };
  return {
    bytes: () => (decoded ??= bytes()).slice(),
    text() {
      if (refusal) throw new Error(refusal);
      return (text ??= new TextDecoder().decode(bytes()));
    },
    url: () => `data:${type};base64,${base64}`,
  };
}

export function base64Of(bytes: Uint8Array): string {
  let binary = '';
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

/** A file in UTF-8, which takes less room as text. `content` keeps a byte-order mark. */
export function textFile(type: string, content: string): PackagedFile {
  const bytes = (): Bytes => new TextEncoder().encode(content);
  const text = content.replace(/^\ufeff/, '');
  return { bytes, text: () => text, url: () => `data:${type};base64,${base64Of(bytes())}` };
}
