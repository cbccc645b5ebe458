// The sieve parses a module for its importers, and the host asks for that module a moment later.
// Its tree waits here meanwhile, so that it is parsed once.
import timers from 'node:timers';
import type { Source } from '../declare/context.js';

/** The limit in characters of source. A tree takes about seventy bytes for each character. */
const MOST_TEXT = 1_500_000;
/**
 * When no tree has been added for this long, the waiting files are taken to be no part of the
 * build.
 */
const PATIENCE_MS = 10_000;

const waiting = new Map<string, Source>();
let size = 0;
let timer: NodeJS.Timeout | undefined;

function remove(file: string): Source | undefined {
  const source = waiting.get(file);
  if (source && waiting.delete(file)) size -= source.code.length;
  return source;
}

export function keepTree(source: Source): void {
  remove(source.file);
  waiting.set(source.file, source);
  size += source.code.length;
  for (const oldest of waiting.keys()) if (size > MOST_TEXT) remove(oldest);
  timer =
    timer?.refresh() ??
    timers.setTimeout(() => [...waiting.keys()].forEach(remove), PATIENCE_MS).unref();
}

export function takeTree(file: string, code: string): Source | undefined {
  const source = remove(file);
  return source?.code === code ? source : undefined;
}
