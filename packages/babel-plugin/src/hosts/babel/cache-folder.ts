import path from 'node:path';

/** The plugin's own `package.json`. */
export const MANIFEST = require.resolve('../../../package.json');

/**
 * Where the processes that share this copy of the plugin leave files for each other: in the
 * `node_modules` that the plugin is installed in.
 */
export const CACHE = path.join(
  /^.*(?=[\\/]node_modules[\\/])/.exec(MANIFEST)?.[0] ?? path.dirname(MANIFEST),
  'node_modules/.cache/callerinfo',
);
