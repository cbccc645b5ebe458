// What the plugin has to do differently for the tools that run Babel, by the name that they give it.
import type { Remark } from '../../diagnostics/reporter.js';
import type { Compiled } from '../../engine.js';
import type { Host } from '../../job.js';
import type { Summary } from '../../summary.js';
import { keepTablesCurrent } from './cli.js';
import { dependenciesForLoader } from './loader-cache.js';
import { placeFunctions } from './metro.js';
import { disableCache } from './register.js';
import { staleAdvice } from './stale.js';

export interface Quirks extends Host {
  afterCompile?(compiled: Compiled): void;
  /** What to say about the tool itself. */
  remarks?(root: string): Remark[];
  /** What to tell it in place of the summary's own dependencies. */
  dependenciesOf?(summary: Summary): readonly string[];
}

const QUIRKS: Readonly<Record<string, Quirks>> = {
  // Babel's API, called directly.
  '': { writesFiles: true },
  '@babel/cli': { writesFiles: true, afterCompile: keepTablesCurrent },
  '@babel/register': { afterCompile: disableCache },
  'babel-gulp': { writesFiles: true },
  'babel-loader': {
    tablesLoader: require.resolve('../webpack-loader.js'),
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
  if (told) return { ...QUIRKS[name], ...(JSON.parse(told) as Host) };
  return { ...QUIRKS[name], remarks: (root) => staleAdvice(name, root) };
}
