// What is wrong with the files that a call links, for its way of reading them and for this build.
import { messages } from '../diagnostics/messages.js';
import { compiler } from '../files/compiler-entries.js';
import { type Link, resourceFailure } from '../files/resources.js';
import type { Request } from '../reads/requests.js';
import type { Compilation } from '../sites/compilation.js';
import { positionOfRead } from './missing.js';

export interface LinkedRequest extends Request {
  readonly root: string;
  /** In `.callerinfo/`, without its extension. */
  readonly module?: string | undefined;
  readonly link?: Link | undefined;
}

function checkLink(linked: LinkedRequest, isForBrowser: boolean, compilation: Compilation): void {
  const { read, name, request, root, link } = linked;
  const { reporter, tables } = compilation;
  const position = positionOfRead(read, name, compilation);
  if (!link || !position) return;
  const [hidden] = link.serverOnly;
  if (hidden && request.needs === 'asset') reporter.fail(position, messages.serverAsset(hidden));
  if (hidden && isForBrowser) reporter.fail(position, messages.serverOnly(hidden));

  const isText = read.access === 'text' || read.access === 'textSync';
  const isBinary = /^(bytes|url)/.test(read.access ?? '');
  const told = tables.of(root)?.warnings ?? [];
  for (const { path, stored, refusal, problem } of link.files) {
    const isNamed =
      !request.isPattern && [path, stored].some((one) => one && request.path.endsWith(one));
    if (refusal && isNamed) reporter.fail(position, refusal);
    if (!problem || isBinary) continue;
    const error = new (compiler().ResourceError)(problem);
    if (problem.severity === 'error' && isNamed && isText) throw resourceFailure(root, error);
    if (!told.some(({ file, code }) => file === problem.file && code === problem.code)) {
      reporter.report('advice', position, error.message, problem.file);
    }
  }

  const shipped = link.files.filter(({ isServerOnly, refusal }) => !isServerOnly && !refusal);
  if (!isForBrowser || name || request.needs === 'name' || shipped.length === 0) return;
  const size = shipped.reduce((sum, file) => sum + file.size, 0);
  const message = messages.shipsAllFiles(shipped.length, size, read.access === 'unseen');
  reporter.report('advice', position, message, `${root} ${message}`);
}

/** React Router and Next.js take these out of a browser's module after us, with the imports that only they use. */
const SERVER_EXPORT =
  /\bexport\s+(async\s+)?(function|const)\s+(loader|action|get(ServerSide|Static)(Props|Paths))\b/;

export function checkLinks(
  links: Iterable<readonly LinkedRequest[]>,
  isForBrowser: boolean,
  compilation: Compilation,
): void {
  for (const linked of [...links].flat()) {
    checkLink(linked, isForBrowser && !SERVER_EXPORT.test(compilation.tree.code), compilation);
  }
}
