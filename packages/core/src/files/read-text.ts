import fs from 'node:fs';
import { withoutBom } from '../declare/bom.js';
import { compilerInternals } from './compiler-entries.js';

/** How UTF-16 and 32 start when they are read as UTF-8. */
const NOT_UTF8 = /^[^]?[\0\ufffd]/;

/** A source file or a config, without a byte-order mark. It may be UTF-16, which PowerShell writes. */
export function readText(file: string): string {
  // Nearly every file is UTF-8, which Node reads fastest by itself, and then the decoder is not loaded.
  const text = fs.readFileSync(file, 'utf8');
  return NOT_UTF8.test(text)
    ? compilerInternals().decodeText(fs.readFileSync(file))
    : withoutBom(text);
}

/** What is on disk, without a byte-order mark. A module need not be there at all. */
export function readSource(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}
