import type { PlacedPiece } from '@callerinfo/core';
import { type KeyChange, renaming } from '@callerinfo/resource-compiler/internal/editing';
import { finish, type Flags, labelOf, type Work } from '../editing/finish.js';
import { changesFor, idOf, type Respelling, respellingOf } from '../editing/literals.js';
import { type Analyses, findReads } from '../project/analyse.js';
import { type NamingCall, PackageReads, placeOf, warningAt } from '../project/reads.js';
import { readEach } from '../project/resources.js';
import { findPackages, type Package } from '../project/workspace.js';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { count, shown } from '../terminal/output.js';

type Keys = readonly [old: string, to: string];

/** The literals to change, and the calls that will go on asking for the old key. */
function inSource(
  reads: PackageReads,
  change: KeyChange,
): { respellings: Respelling[]; stuck: NamingCall[] } {
  const wanted = new Map(
    reads.calls.flatMap((call) => {
      const to = call.isPattern || change.mayRead(call) ? undefined : change.keyFor(call);
      return to === undefined ? [] : [[call.name, respellingOf(call.name, to)] as const];
    }),
  );
  // A literal may serve several reads, and all of them have to want the same.
  const texts = new Map<string, Set<string>>();
  for (const name of reads.all.flatMap(({ spellings }) => spellings)) {
    const own = wanted.get(name);
    const textOf = (piece: PlacedPiece): string => (own?.piece === piece ? own.text : piece.text);
    for (const piece of name.pieces) {
      texts.set(idOf(piece), (texts.get(idOf(piece)) ?? new Set()).add(textOf(piece)));
    }
  }
  const isAgreed = (one: Respelling | undefined): one is Respelling =>
    !!one && texts.get(idOf(one.piece))?.size === 1;
  const respellings = [...wanted.values()].filter(isAgreed);
  return {
    respellings: [...new Map(respellings.map((one) => [idOf(one.piece), one])).values()],
    stuck: reads.calls.filter((call) =>
      wanted.has(call.name) ? !isAgreed(wanted.get(call.name)) : change.mayRead(call),
    ),
  };
}

function renameIn(
  pkg: Package,
  keys: Keys,
  analyses: Analyses,
  { force }: Flags,
): (Omit<Work, 'lists' | 'lines'> & { name: string; calls: number })[] {
  const reads = new PackageReads(pkg, analyses);
  const open = [...reads.open, ...reads.blind()];
  const { change, changes, problems, members } = renaming(
    pkg.root,
    keys,
    reads.calls,
    (key) => open.length > 0 && reads.spells(key),
  );
  const old = JSON.stringify(keys[0]);
  if (members[0]) {
    const message = `${old} is a group, and no key. Rename each of its keys, such as ${JSON.stringify(members[0])}.`;
    const finding: Finding = {
      code: 'cannot-rename',
      severity: 'error',
      file: shown(pkg.root),
      message,
    };
    return [{ name: labelOf(pkg), calls: 0, changes: [], findings: [finding] }];
  }
  if (change.tables.size === 0) return [];
  const { respellings, stuck } = inSource(reads, change);
  const findings: Finding[] = [
    ...stuck.map(({ read, key, isPattern }): Finding => {
      const how = isPattern
        ? `by the pattern ${JSON.stringify(key)}`
        : 'in a way that cannot be rewritten with certainty';
      const fix = force ? 'Change it by hand.' : 'Change it by hand, or pass --force.';
      const message = `This call reads ${old} ${how}, and would no longer find it. ${fix}`;
      return {
        code: 'cannot-rename',
        severity: force ? 'warning' : 'error',
        ...placeOf(read),
        message,
      };
    }),
    ...respellings.flatMap(({ piece: { file, line, column, isInCall } }): Finding | [] => {
      const message =
        'The key is a constant here, so all that uses this constant gets the new value.';
      return isInCall
        ? []
        : { code: 'advice', severity: 'warning', file: shown(file), line, column, message };
    }),
    ...open.map((place) => warningAt(place, `so see that it is not given ${old}.`)),
    ...problems.map((problem) =>
      fromProblem(pkg.root, force ? { ...problem, severity: 'warning' } : problem),
    ),
  ];
  return [
    {
      name: labelOf(pkg),
      calls: respellings.length,
      changes: [...changes, ...changesFor(pkg.root, respellings)],
      findings,
    },
  ];
}

export async function run(old: string, to: string, flags: Flags): Promise<void> {
  if (to === '' || old === '') throw new Error('A key cannot be empty.');
  const all = findPackages([]);
  const analyses = await findReads(all, flags);
  const { results, findings } = await readEach(all, (pkg) =>
    renameIn(pkg, [old, to], analyses, flags),
  );
  const done = results.flat();
  if (done.length + findings.length === 0) {
    findings.push({
      code: 'missing-key',
      severity: 'error',
      file: '.',
      message: `There is no key ${JSON.stringify(old)}.`,
    });
  }
  const packages = done.map(({ name, calls }) => ({ name, literals: calls }));
  const lines = packages.map(
    ({ name, literals }) =>
      `${name}: ${JSON.stringify(old)} ${flags.dryRun ? 'would be' : 'is now'} ${JSON.stringify(to)}, in its texts and in ${count(literals, 'literal')}`,
  );
  const changes = done.flatMap((one) => one.changes);
  finish(
    {
      changes,
      findings: [...findings, ...done.flatMap((one) => one.findings)],
      lists: { packages },
      lines,
    },
    flags,
  );
}
