// A host starts to watch a file when it is told of it, which is after we have read it. So each adapter
// asks here, once its host is watching, and then has the work done again in the way that the host allows.
import { hasChanged, type Stamps } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';

/** Whether any of the paths was saved after it got its stamp. What we write ourselves does not count. */
export function wereSavedSince(stamps: Stamps): boolean {
  return stamps.some(([file, stamp]) => !isGenerated(file) && hasChanged(file, stamp));
}
