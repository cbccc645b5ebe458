import fs from 'node:fs';

/** Without a byte-order mark. As for TypeScript, that may say UTF-16, which PowerShell writes. */
export function readText(file: string): string {
  const text = fs.readFileSync(file, 'utf8');
  // Neither byte of that mark is valid UTF-8.
  if (!text.startsWith('\ufffd\ufffd')) return text.replace(/^\ufeff/, '');
  const bytes = fs.readFileSync(file);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

/** What is on disk, without a byte-order mark. A module need not be there at all. */
export function readSource(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}
