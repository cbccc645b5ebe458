// What the plugin has to do differently for the tools that run Babel, by the name that they give it.
import type { Compiled, Host, SettingAdvice, Summary } from '@callerinfo/core';
import { disk, isWatching, keepTablesCurrent } from './cli.js';
import { dependenciesForLoader } from './loader-cache.js';
import { placeFunctions } from './metro.js';
import { disableCache } from './register.js';
import { staleAdvice } from './stale.js';

export interface Quirks extends Host {
  afterCompile?(compiled: Compiled): void;
  /** What to say about the tool itself. */
  remarks?(root: string): SettingAdvice[];
  /** What to tell it in place of the summary's own dependencies. */
  dependenciesOf?(summary: Summary): readonly string[];
}

const loading = { writesFiles: true };

/** Any other tool may keep outputs, as far as we know. */
const QUIRKS: Readonly<Record<string, Quirks>> = {
  // Babel's API, called directly.
  '': { loading },
  '@babel/cli': isWatching
    ? { loading, keepsOutputs: true, afterCompile: keepTablesCurrent }
    : { loading, disk },
  '@babel/register': { afterCompile: disableCache },
  'babel-gulp': { loading },
  'babel-loader': {
    loading: { tablesLoader: require.resolve('../webpack/tables-loader.js') },
    keepsOutputs: true,
    dependenciesOf: dependenciesForLoader,
  },
  metro: {
    afterCompile: placeFunctions,
    resolution: { platforms: ['ios', 'android', 'native', 'web'] },
  },
};

/** Babel's `caller` holds only primitives, so our Jest transformer passes on what it knows as JSON. */
export interface BabelCaller {
  readonly name: string;
  readonly callerinfoHost?: string;
}

export function callerOf(name: string, host: Host): BabelCaller {
  return { name, callerinfoHost: JSON.stringify(host) };
}

export function quirksOf(caller: BabelCaller | undefined): Quirks {
  const { name = '', callerinfoHost: told } = caller ?? {};
  const quirks = QUIRKS[name] ?? { keepsOutputs: true };
  if (told) return { ...quirks, ...(JSON.parse(told) as Host) };
  return { ...quirks, remarks: (root) => staleAdvice(name, root) };
}
