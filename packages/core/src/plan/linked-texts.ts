// Under `"load": "used"` and `"split"`: the texts that a file takes, in place of its package's whole tables.
import type { Found, Wanted } from '@callerinfo/resource-compiler/internal';
import { compilerInternals } from '../files/compiler-entries.js';
import type { KeyIndex } from '../files/resources.js';
import { openRead } from '../reads/arguments.js';
import { type Reads, takesResources } from '../reads/index.js';
import type { Read } from '../reads/read.js';
import type { Action } from '../sites/actions.js';
import type { Site } from '../sites/site.js';
import type { Compilation } from '../sites/compilation.js';

export interface Need {
  readonly index: KeyIndex;
  readonly wanted: readonly Wanted[];
  readonly found: readonly Found[];
  /** The reads that take the whole tables. */
  readonly open: readonly Read[];
}

/** What each site in such a package needs. */
export type Needs = ReadonlyMap<Site, Need>;

/** The arguments of the generated function that gives a file its resources. */
export interface Texts {
  /** All that it may be asked for, in the form of the runtime's `onlyReads`. */
  readonly reads: readonly (string | object)[];
  /** Under `"used"`. They are in `.callerinfo/`, and have no extension here. */
  readonly modules: readonly string[];
  /** Under `"split"`. */
  readonly mark?: string;
}

/** `undefined` if the read may come to any key. */
function wantedBy(read: Read, { settings }: KeyIndex): Wanted[] | undefined {
  const { kind, subject, names, view, lookup } = read;
  if (subject === 'files' || subject === 'assets') return [];
  const { set } = view;
  if (kind === 'open' || set === null || names.some(({ mayChange }) => mayChange)) return undefined;
  // Under "used", somebody else's function has always had all texts unless its key is a literal. It
  // may rely on that.
  const isTrusted = settings.load !== 'used' || !lookup?.isForeign || kind === 'declared';
  if (!isTrusted && !names.every(({ literal }) => literal)) return undefined;
  return names.map(({ text, isPattern }) => ({ text, isPattern, set }));
}

export function needsOf(
  actions: readonly Action[],
  reads: Reads,
  { tables, tree }: Compilation,
): Needs {
  const needs = new Map<Site, Need>();
  for (const { site, at } of actions.filter(takesResources)) {
    const { root, file } = site.origin;
    const index = tables.keysOf(root);
    if (!index || !tables.takesOnlyReads(root)) continue;
    const own = reads.get(at.node) ?? [openRead({ code: { tree, at }, view: {} })];
    const each = own.map((read) => {
      const wanted = wantedBy(read, index);
      return { read, wanted, found: wanted && index.findAll(file, wanted) };
    });
    needs.set(site, {
      index,
      wanted: each.flatMap(({ wanted }) => wanted ?? []),
      found: each.flatMap(({ found }) => found ?? []),
      open: each.flatMap(({ read, found }) => (found ? [] : read)),
    });
  }
  return needs;
}

const distinct = <Value>(values: readonly Value[]): Value[] => [
  ...new Map(values.map((value) => [JSON.stringify(value), value])).values(),
];

/** For all sites of one source file together. One that needs the whole tables brings them for all. */
export function textsFor(needs: Needs, origin: Site['origin']): Texts | undefined {
  const all = [...needs].flatMap(([site, need]) => (site.origin === origin ? need : []));
  if (!all[0] || all.some(({ open }) => open.length > 0)) return undefined;
  const reads = distinct(
    all
      .flatMap(({ wanted }) => wanted)
      .map(({ text, isPattern, set }) =>
        isPattern || set ? { set, parts: isPattern ? text.split('*') : [text] } : text,
      ),
  );
  const found = distinct(all.flatMap((need) => need.found));
  const { markOf, textModuleName } = compilerInternals();
  return all[0].index.settings.load === 'split'
    ? { reads, modules: [], mark: markOf(origin.name, found) }
    : { reads, modules: found.map((text) => textModuleName(...text)) };
}

/** The keys that a site takes, as calls write them, or `null` if it takes the whole tables. */
export function keysTaken({ index, wanted, open }: Need, file: string): string[] | null {
  if (open.length > 0) return null;
  return distinct(
    wanted.flatMap(({ text, isPattern, set }) =>
      isPattern ? index.matching(file, text, set) : text,
    ),
  );
}
