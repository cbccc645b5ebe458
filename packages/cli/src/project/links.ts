// A link to files is written when a call that reads them is compiled. Metro and Turbopack need it before
// they start, and a published component is compiled where nothing can be written, so `build` writes them.
import type { CompiledResources } from '@callerinfo/resource-compiler';
import { fileListings, linkFiles } from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import type { Finding } from '../terminal/findings.js';
import { analyse } from './analyse.js';
import { findPackages, type Package, sourceFiles } from './workspace.js';

/** Writes the links that the package's source asks for. Gives the files that cannot be read as it asks. */
export async function addLinks(
  { root }: Package,
  compiled: CompiledResources,
): Promise<{ changed: boolean; findings: Finding[] }> {
  const listing = fileListings.get(compiled);
  if (!listing?.files.length) return { changed: false, findings: [] };
  const real = fs.realpathSync.native(root);
  const sources = sourceFiles(findPackages([root]).filter((pkg) => pkg.root === root));
  // A Babel config that does not load is for `check` to report, and keeps no texts from being built.
  const { analyses, failures } = await analyse(sources, {}).catch(() => ({
    analyses: [],
    failures: [],
  }));
  const requests = analyses
    .flatMap(({ reads }) => reads)
    .flatMap((read) => (read.root === real ? read.requests : []));
  const distinct = new Map(requests.map((request) => [JSON.stringify(request), request]));
  const links = [...distinct.values()].flatMap((request) =>
    (['mjs', 'cjs'] as const).map((kind) => linkFiles(root, listing, request, kind, true)),
  );
  return {
    changed: links.some(({ changed }) => changed),
    // Mistakes in the source are for `check`.
    findings: failures.filter(({ code }) => code === 'encoding'),
  };
}
