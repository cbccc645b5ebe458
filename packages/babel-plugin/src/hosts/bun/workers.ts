// Bun runs a worker without the program's plugins, unless its options name the file that adds them.
import { inspect, type Options, printable, type TextHost } from '@callerinfo/core';
import { readSource, relativeFile } from '@callerinfo/core/files';
import path from 'node:path';
import { messages } from '../messages.js';
import { isOwnSource } from '../shared/own-source.js';

const WORKER = /\bnew Worker\(\s*(new URL\(\s*|import\.meta\.resolve\(\s*)?['"`]([^'"`]+)/g;

/** The first file with something to fill, among this one and those that it calls into. */
function firstWithSites(entry: string, options: Options, host: TextHost): string | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    const code = isOwnSource(file) && readSource(file);
    if (!code) continue;
    const { summary } = inspect(code, file, options, { root: host.root, verdict: 'everything' });
    if (summary.sites.length > 0) return summary.level === 'off' ? undefined : file;
    for (const other of summary.dependencies) files.add(other);
  }
  return undefined;
}

export function adviceOnWorkers(
  code: string,
  file: string,
  options: Options,
  host: TextHost,
): string[] {
  if (/\bpreload\b/.test(code)) return [];
  return [...code.matchAll(WORKER)].flatMap(({ index, 1: isBeside, 2: name = '' }) => {
    try {
      const entry = path.resolve(isBeside ? path.dirname(file) : host.root, name);
      const found = firstWithSites(entry, options, host);
      const place = `${file}:${code.slice(0, index).split('\n').length}`;
      return found
        ? printable(`${place}: ${messages.workerWithoutPreload(relativeFile(host.root, found))}`)
        : [];
    } catch {
      // Bun reports what is wrong with the worker, when it is started.
      return [];
    }
  });
}
