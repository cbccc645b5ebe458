// For text that a host has read. Unlike `readText`, most hosts leave a byte-order mark in it.
const BOM = '\ufeff';

/** The byte-order mark that the text starts with, or `''`. */
export function bomOf(text: string): string {
  return text.startsWith(BOM) ? BOM : '';
}

export function withoutBom(text: string): string {
  return text.slice(bomOf(text).length);
}
