// What the plugin leaves in `file.metadata.callerinfo`, and what our adapters and the command are told.
import type { Place } from './declare/terms.js';
import type { Findings } from './diagnostics/announce.js';
import type { Stamps } from './files/stamps.js';
import type { Needs } from './plan/texts.js';
import type { Action } from './sites/actions.js';

export interface SiteSummary {
  readonly action: 'fill' | 'forward' | 'remove' | 'track';
  /** The call's offsets in the text that was compiled. */
  readonly start: number;
  readonly end: number;
  readonly package: { readonly name: string; readonly version: string };
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly member: string;
  readonly className: string;
  readonly arguments: readonly {
    readonly index: number;
    /** The value is this property of the argument. */
    readonly property?: string;
    readonly kind: string;
    readonly text?: string;
    readonly resources?: boolean;
  }[];
  /** Under `"load": "used"`: the keys that it takes, or `null` if it links the whole tables. */
  readonly keys?: readonly string[] | null;
  /** For a tracked call: the patterns that match it. */
  readonly patterns?: readonly string[];
  /** `null` when a comment at the call, or a pattern, asked. */
  readonly declaration: (Place & { readonly name: string }) | null;
}

export interface Summary extends Findings {
  /** Every file that was read or looked for. The output holds for as long as they stay the same. */
  dependencies: readonly string[];
  /** The state in which each of them was seen. */
  stamps: Stamps;
  sites: readonly SiteSummary[];
  /** The patterns of the `track` option that held for the file. */
  track: readonly string[];
}

export function summariseAction(action: Action, needs: Needs): SiteSummary {
  const { origin, ...site } = action.site;
  const { declaration, at } = action;
  const isFill = action.kind === 'fill';
  return {
    action: isFill && action.forwarder ? 'forward' : action.kind,
    start: at.node.start ?? 0,
    end: at.node.end ?? 0,
    package: { name: origin.name, version: origin.version },
    file: origin.file,
    ...site,
    arguments: isFill ? action.fillings : [],
    ...(action.kind === 'track' && { patterns: action.patterns }),
    ...(isFill && needs.has(action.site) && { keys: needs.get(action.site)?.keys ?? null }),
    declaration: declaration ? { name: declaration.name, ...declaration.place } : null,
  };
}

/** For a file that holds any number of modules, as a page does. */
export function mergeSummaries(all: readonly Summary[]): Summary {
  if (all.length === 1 && all[0]) return all[0];
  // Scripts that cannot be parsed each say so for the whole page.
  const diagnostics = all.flatMap((one) => one.diagnostics);
  return {
    dependencies: [...new Set(all.flatMap((one) => one.dependencies))],
    stamps: all.flatMap((one) => one.stamps),
    sites: all.flatMap((one) => one.sites),
    diagnostics: [...new Map(diagnostics.map((one) => [JSON.stringify(one), one])).values()],
    warnings: [...new Set(all.flatMap((one) => one.warnings))],
    remarks: all.flatMap((one) => one.remarks),
    track: all[0]?.track ?? [],
    level: all[0]?.level ?? 'off',
  };
}
