import path from 'node:path';

export const MANIFEST = require.resolve('../../../package.json');

/** Where the processes that share this copy of the plugin leave files for each other. */
export const CACHE = path.join(
  /^.*(?=[\\/]node_modules[\\/])/.exec(MANIFEST)?.[0] ?? path.dirname(MANIFEST),
  'node_modules/.cache/callerinfo',
);
