import { COMPONENT, isPublished, MARKUP, SOURCE_FILE } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';

/** Published packages were compiled when they were built, and generated tables have no sites. */
function isOwn(file: string): boolean {
  return !isPublished(file) && !file.includes('\0') && !isGenerated(file);
}

export function isOwnSource(file: string): boolean {
  return SOURCE_FILE.test(file) && isOwn(file);
}

/** For a file that is about to be run. A command often has no extension. */
export function isOwnScript(file: string): boolean {
  return isOwnSource(file) || (path.isAbsolute(file) && !path.extname(file) && isOwn(file));
}

/** Components are published as they were written, so those of a package are compiled by its user. */
export function isMarkup(file: string): boolean {
  return MARKUP.test(file) && !file.includes('\0') && (COMPONENT.test(file) || !isPublished(file));
}

/** Whether an import asks for a file's text or address, as in `?raw` or `with { type: 'text' }`. */
export function isImportedAsData(query: string, attributes: { type?: string } = {}): boolean {
  return /[?&](raw|url)\b/.test(query) || attributes.type !== undefined;
}

/**
 * Matches what may be a marker: a call as a default value, either `= caller()` or, in CommonJS, `=
 * (0, a.caller)()`.
 */
export const MAY_BE_MARKED = /=\s*([\w$.]+|\(0, [\w$.]+\))\(/;
