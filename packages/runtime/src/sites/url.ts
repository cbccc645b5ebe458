/**
 * The URL of a module, from its `import.meta.url` or its `__filename`, or else `''`. This is
 * `pathToFileURL` of `node:url`, which code that may be bundled for a browser cannot import.
 */
export function moduleUrl(location: unknown): string {
  if (typeof location !== 'string') return '';
  if (/^[a-z][\w+.-]+:/i.test(location)) return location;
  const isWindows = /^([a-z]:|\\)[\\/]/i.test(location);
  if (!isWindows && location[0] !== '/') return '';
  const path = isWindows ? location.replace(/\\/g, '/') : location;
  const escaped = path.replace(
    /[\0- %?#[\\\]^|~]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`,
  );
  // A path on another machine starts with that machine's name.
  return new URL(`file:${path[0] === '/' ? '' : '/'}${escaped}`).href;
}
