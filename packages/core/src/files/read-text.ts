import fs from 'node:fs';
import { withoutBom } from '../declare/bom.js';
import { compilerInternals } from './compiler-entries.js';

/** How a file in UTF-16 or UTF-32 starts when it is read as UTF-8. */
const NOT_UTF8 = /^[^]?[\0\ufffd]/;

/** A source file or a config, without a byte-order mark. It may be UTF-16, which PowerShell writes. */
export function readText(file: string): string {
  // Nearly every file is UTF-8, which Node reads fastest by itself, and then the decoder is not loaded.
  const text = fs.readFileSync(file, 'utf8');
  return NOT_UTF8.test(text)
    ? compilerInternals().decodeText(fs.readFileSync(file))
    : withoutBom(text);
}

/**
 * Like `readText`, but returns `undefined` if the file cannot be read. A host's module need not be
 * on disk.
 */
export function readSource(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}
