// The files that each call imports. A package's other files are in no bundle.
import type { ModuleKind } from '@callerinfo/resource-compiler/generated';
import type { LinkedRequest } from '../checks/links.js';
import type { Tables } from '../files/resources.js';
import { type Reads, takesResources } from '../reads/index.js';
import { requestsOf } from '../reads/requests.js';
import type { Action } from '../sites/actions.js';
import type { Site } from '../sites/site.js';

/** For each site that is given the resources of a package with files. */
export type FileLinks = ReadonlyMap<Site, readonly LinkedRequest[]>;

export function linkFiles(
  actions: readonly Action[],
  reads: Reads,
  tables: Tables,
  kind: ModuleKind,
): FileLinks {
  const links = new Map<Site, LinkedRequest[]>();
  for (const { site, at } of actions.filter(takesResources)) {
    const { root, file } = site.origin;
    if (!tables.hasPackagedFiles(root)) continue;
    const requests = (reads.get(at.node) ?? []).flatMap((read) => requestsOf(read, file));
    links.set(
      site,
      requests.map((one) => ({ ...one, root, ...tables.link(root, one.request, kind) })),
    );
  }
  return links;
}
