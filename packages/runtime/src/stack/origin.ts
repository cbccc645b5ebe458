// The package that a running module belongs to, as the plugin would name it.
import { moduleUrl } from '../sites/url.js';

interface Origin {
  readonly name: string;
  readonly version: string;
  readonly file: string;
}

function manifestIn(folder: URL): { name?: unknown; version?: unknown } {
  try {
    // Unlike an import, this is left alone by a bundler for browsers.
    const fs = globalThis.process.getBuiltinModule('node:fs');
    const text = new TextDecoder().decode(fs.readFileSync(new URL('package.json', folder)));
    return Object(JSON.parse(text)) as object;
  } catch {
    return {};
  }
}

/** Without a package, a file counts from the server's root or the working folder, or else is its name alone. */
export function originOf(address: string): Origin {
  const url = new URL(address);
  const parts = url.pathname.split('/');
  const from = (depth: number): string => decodeURIComponent(parts.slice(depth).join('/'));
  if (url.protocol !== 'file:') return { name: '', version: '', file: from(1) };
  for (let depth = parts.length - 1; depth > 0; depth--) {
    const { name, version } = manifestIn(new URL(`${parts.slice(0, depth).join('/')}/`, url));
    if (typeof name !== 'string' || !name) continue;
    return { name, version: typeof version === 'string' ? version : '', file: from(depth) };
  }
  const start = `${moduleUrl(globalThis.process?.cwd())}/`;
  const depth = address.startsWith(start) ? new URL(start).pathname.split('/').length - 1 : -1;
  return { name: '', version: '', file: from(depth) };
}
