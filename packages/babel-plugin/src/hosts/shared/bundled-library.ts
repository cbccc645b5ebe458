import { Inputs, packageOf } from '@callerinfo/core/files';
import { HOST_LINK_PATH, rootOfGenerated } from '@callerinfo/resource-compiler/generated';
import { messages } from '../messages.js';

/** Advice, if the module is a link that the bundler of a library's user has to see, and `root` is that library. */
export function adviceOnLink(file: string, root: string): string[] {
  if (!HOST_LINK_PATH.test(file)) return [];
  const built = packageOf(new Inputs(), root);
  const isLibrary = '@callerinfo/runtime' in Object(built?.manifest.peerDependencies);
  return isLibrary && rootOfGenerated(file) === built?.root ? [messages.bundledLibrary()] : [];
}
