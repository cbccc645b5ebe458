/** One file of a package, as its chunk exports it. */
export interface PackagedFile {
  bytes(): Uint8Array<ArrayBuffer>;
  text(): string;
  url(): string;
}

/** Loads the chunk of one file. */
export type FileLoader = () => Promise<{ readonly content: PackagedFile }>;

/** A file of the media `type`. The compiler adds `text` when the bytes are text but not UTF-8. */
export function packagedFile(type: string, base64: string, text?: string): PackagedFile {
  const bytes = (): Uint8Array<ArrayBuffer> => {
    const binary = atob(base64);
    const result = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) result[index] = binary.charCodeAt(index);
    return result;
  };
  return {
    bytes,
    text: () => text ?? new TextDecoder().decode(bytes()),
    url: () => `data:${type};base64,${base64}`,
  };
}
