// What the plugin leaves in `file.metadata.callerinfo`, and what our adapters and the command are told.
import { type Span, spanOf } from './declare/notes.js';
import type { Place } from './declare/terms.js';
import type { Findings, OpenRead } from './diagnostics/announce.js';
import { messages } from './diagnostics/messages.js';
import { realPath, relativeFile } from './files/paths.js';
import type { Stamps } from './files/stamps.js';
import type { FileLinks } from './plan/linked-files.js';
import { keysTaken, type Needs } from './plan/linked-texts.js';
import type { Read, ReadKind } from './reads/read.js';
import type { Action } from './sites/actions.js';
import type { Compilation } from './sites/compilation.js';
import type { Origin } from './sites/origin.js';
import { startOf } from './sites/position.js';

/** What one call takes from resources. The span and the place are those of the argument that names it. */
export interface ReadSummary extends Span {
  readonly kind: ReadKind;
  readonly subject: Read['subject'];
  /** Keys or paths. Unless the read is exact, a `*` in one stands for any text. */
  readonly names: readonly string[];
  /** Without one, the keys are those of the default set. */
  readonly set?: string;
  /** Relative to the package. It is another than the site's where a function there was given `t`. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface SiteSummary {
  readonly action: 'fill' | 'forward' | 'remove' | 'track' | 'hand-on';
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
    readonly url?: boolean;
  }[];
  /** For a call that is given resources: what is read from them. */
  readonly reads?: readonly ReadSummary[];
  /** Under `"load": "used"` or `"split"`: the keys that it takes, or `null` if it links the whole tables. */
  readonly keys?: readonly string[] | null;
  /** In a package that has files: how many of them the call links, in all locales. */
  readonly files?: number;
  /** For a tracked call: the patterns that match it. With none, its `declaration` has `@trackCaller`. */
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

export function summariseRead(
  { kind, subject, names, set, code }: Read,
  { root }: Origin,
  { tree, trace }: Compilation,
): ReadSummary {
  const position = startOf(code.at.node, code.tree);
  const traced = code.tree === tree ? trace(position) : undefined;
  const { line, column } = traced ?? position;
  const file = traced?.origin.file ?? relativeFile(realPath(root), code.tree.source.file);
  const texts = [...new Set(names.map(({ text }) => text))];
  return {
    kind,
    subject,
    names: texts,
    ...(set !== undefined && { set }),
    file,
    line,
    column,
    ...spanOf(code.at.node),
  };
}

export function openReadsIn(needs: Needs, compilation: Compilation): OpenRead[] {
  return [...needs].flatMap(([{ origin }, { index, open }]) => {
    const { root } = origin;
    const { keyCount = 0, locales = [] } = compilation.tables.of(root) ?? {};
    const isSplit = index.settings.load === 'split';
    const cost = messages.costOfOpenReads(keyCount, index.bytes, locales.length, isSplit);
    return open.map((read) => {
      const { file, line, column } = summariseRead(read, origin, compilation);
      return { root, file, line, column, cost };
    });
  });
}

export function summariseAction(
  action: Action,
  needs: Needs,
  links: FileLinks,
  reads: readonly ReadSummary[] | undefined,
): SiteSummary {
  const { origin, ...site } = action.site;
  const { declaration, at } = action;
  const isFill = action.kind === 'fill';
  const mayRead = isFill || action.kind === 'hand-on';
  const need = needs.get(action.site);
  const files = links
    .get(action.site)
    ?.filter(({ request }) => request.needs !== 'name')
    .flatMap(({ link }) => link?.files.map(({ owner, path }) => owner + path) ?? []);
  return {
    action: isFill && action.forwarder ? 'forward' : action.kind,
    start: at.node.start ?? 0,
    end: at.node.end ?? 0,
    package: { name: origin.name, version: origin.version },
    file: origin.file,
    ...site,
    arguments: isFill ? action.fillings : [],
    ...(action.kind === 'track' && { patterns: action.patterns }),
    ...(mayRead && reads && { reads }),
    ...(mayRead && need && { keys: keysTaken(need, origin.file) }),
    ...(isFill && files && { files: new Set(files).size }),
    declaration: declaration ? { name: declaration.name, ...declaration.place } : null,
  };
}
