// What the plugin leaves in `file.metadata.callerinfo`, for host adapters and the command line.
import type { Place } from './declare/terms.js';
import type { Diagnostic, Remark } from './diagnostics/reporter.js';
import type { Options } from './options.js';
import type { Edit } from './sites/plan.js';

export interface SiteSummary {
  readonly action: 'fill' | 'forward' | 'remove';
  /** The call's offsets in the file that Babel was given. */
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
    readonly kind: string;
    readonly text?: string;
    readonly resources?: boolean;
  }[];
  /** `null` when a comment at the call asked. */
  readonly declaration: (Place & { readonly name: string }) | null;
}

export interface Summary {
  /** Every file that was read or looked for. The output holds for as long as they stay the same. */
  dependencies: readonly string[];
  /** The state in which each of them was seen. */
  stamps: readonly (readonly [string, string])[];
  sites: readonly SiteSummary[];
  diagnostics: readonly Diagnostic[];
  /** About resource files, each with its own place. */
  warnings: readonly string[];
  remarks: readonly Remark[];
  /** The `diagnostics` option that holds for this file. */
  level: NonNullable<Options['diagnostics']>;
}

export function summariseEdit(edit: Edit): SiteSummary {
  const { origin, ...site } = edit.site;
  const { declaration, at } = edit;
  const isFill = edit.kind === 'fill';
  return {
    action: !isFill ? 'remove' : edit.forwarder ? 'forward' : 'fill',
    start: at.node.start ?? 0,
    end: at.node.end ?? 0,
    package: { name: origin.name, version: origin.version },
    file: origin.file,
    ...site,
    arguments: isFill ? edit.fillings : [],
    declaration: declaration ? { name: declaration.name, ...declaration.place } : null,
  };
}
