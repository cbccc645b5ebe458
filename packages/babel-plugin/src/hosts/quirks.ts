// What the plugin has to do differently for the tools that run Babel, by the name that they give it.
import { Inputs } from '../files/inputs.js';
import type { Resolution } from '../files/resolver/resolution.js';
import { currentResources } from '../files/resources.js';

export interface Quirks {
  /** It writes each compiled file to an output folder. Other hosts run a file where it lies. */
  readonly writesFiles?: true;
  /** It must change nothing on disk. */
  readonly onlyLooks?: true;
  /** It fails on a function that has no place in the source. */
  readonly needsLocations?: true;
  /** The file through which tables are to be imported. */
  readonly tablesLoader?: string;
  /** It takes the warnings from the result, and shows them in its own way. */
  readonly showsWarnings?: true;
  readonly resolution?: Resolution;
  readonly onCompile?: () => void;
  readonly onLink?: (packageRoot: string) => void;
}

const polled = new Set<string>();

/** `babel --watch` passes on neither new files nor deleted ones. The timer keeps no process alive. */
function pollTables(root: string): void {
  if (polled.has(root)) return;
  polled.add(root);
  setInterval(() => {
    try {
      currentResources(new Inputs(), root, 'write');
    } catch {
      // Reported when a file that uses the tables is next compiled.
    }
  }, 500).unref();
}

const QUIRKS: Readonly<Record<string, Quirks>> = {
  // Babel's API, called directly.
  '': { writesFiles: true },
  '@babel/cli': { writesFiles: true, onLink: pollTables },
  'babel-gulp': { writesFiles: true },
  'babel-loader': { tablesLoader: require.resolve('./webpack-loader.js') },
  // Its disk cache looks at nothing but the one file, and cannot be told of others.
  '@babel/register': { onCompile: () => void (process.env.BABEL_DISABLE_CACHE ||= '1') },
  callerinfo: { showsWarnings: true },
  '@callerinfo/cli': { onlyLooks: true, showsWarnings: true },
  metro: { needsLocations: true, resolution: { platforms: ['ios', 'android', 'native', 'web'] } },
};

/** Babel's `caller` holds only primitives, so our adapters pass on what they know as JSON. */
export interface BabelCaller {
  readonly name: string;
  readonly callerinfoResolution?: string;
}

export function callerOf(name: string, resolution: Resolution): BabelCaller {
  return { name, callerinfoResolution: JSON.stringify(resolution) };
}

export function quirksOf(caller: BabelCaller | undefined): Quirks {
  const quirks = QUIRKS[caller?.name ?? ''] ?? {};
  const told = caller?.callerinfoResolution;
  return told ? { ...quirks, resolution: JSON.parse(told) as Resolution } : quirks;
}
