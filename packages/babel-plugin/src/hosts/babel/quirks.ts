// What the plugin has to do differently for the tools that run Babel, by the name in Babel's
// `caller` option.
import type { Compiled, Host, SettingAdvice, Summary } from '@callerinfo/core';
import { IN_NODE, NOWHERE } from '../webpack/location.js';
import { isWatching, pollResources, sharedDisk } from './cli.js';
import { dependenciesForLoader } from './loader-cache.js';
import { addFunctionLocations, refuseAssets } from './metro.js';
import { disableCache } from './register.js';
import { staleAdvice } from './stale.js';

export interface Quirks extends Host {
  afterCompile?(compiled: Compiled): void;
  /** Advice about the tool itself, not about the file. */
  remarks?(root: string): SettingAdvice[];
  /** The paths to report to the tool, in place of the summary's dependencies. */
  dependenciesOf?(summary: Summary): readonly string[];
}

const TO_FILES = { writesFiles: true };

const QUIRKS: Readonly<Record<string, Quirks>> = {
  // Babel's API, called directly.
  '': { loading: TO_FILES },
  '@babel/cli': isWatching
    ? { loading: TO_FILES, keepsOutputs: true, afterCompile: pollResources }
    : { loading: TO_FILES, disk: sharedDisk },
  '@babel/register': { afterCompile: disableCache },
  'babel-gulp': { loading: TO_FILES },
  'babel-loader': {
    loading: { tablesLoader: require.resolve('../webpack/tables-loader.js') },
    keepsOutputs: true,
    dependenciesOf: dependenciesForLoader,
  },
  metro: {
    afterCompile(compiled) {
      refuseAssets(compiled);
      addFunctionLocations(compiled);
    },
    // Hermes cannot parse `import.meta`.
    loading: { location: NOWHERE },
    resolution: { platforms: ['ios', 'android', 'native', 'web'] },
  },
};

/** Babel's `caller` holds only primitives, so our Jest transformer passes on what it knows as JSON. */
export interface BabelCaller {
  readonly name: string;
  readonly callerinfoHost?: string;
  /** babel-loader passes webpack's on. */
  readonly target?: unknown;
}

export function callerOf(name: string, host: Host): BabelCaller {
  return { name, callerinfoHost: JSON.stringify(host) };
}

export function quirksOf(caller: BabelCaller | undefined): Quirks {
  const { name = '', callerinfoHost } = caller ?? {};
  // A tool that we do not know may cache outputs.
  const quirks = QUIRKS[name] ?? { keepsOutputs: true };
  if (callerinfoHost) return { ...quirks, ...(JSON.parse(callerinfoHost) as Host) };
  const isForBrowser = caller?.target === 'web';
  const location =
    name === 'babel-loader' ? (isForBrowser ? NOWHERE : IN_NODE) : quirks.loading?.location;
  const loading = { ...quirks.loading, isForBrowser, location };
  return { ...quirks, loading, remarks: (root) => staleAdvice(name, root) };
}
