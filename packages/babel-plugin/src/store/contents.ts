// What paths hold, in a form that outlasts the process and is the same in a new checkout. A stamp is
// neither, since it has times and an inode in it.
import {
  FOLDER,
  hasChanged,
  hashAt,
  hashOf,
  Inputs,
  isSettled,
  MISSING,
  realPath,
  type Stamps,
} from '@callerinfo/core/files';

export type Contents = readonly (readonly [path: string, content: string])[];

/** `undefined` if the file was written while it was being hashed. */
const fileContent = Inputs.cached((inputs, file: string): string | undefined => {
  inputs.kind(file);
  // A link may have been made anew, to another folder that has the same file.
  const content = hashOf(realPath(file) + hashAt(file));
  return hasChanged(file, inputs.peek(file)) ? undefined : content;
});

function contentAt(inputs: Inputs, file: string): string | undefined {
  inputs.kind(file);
  const stamp = inputs.peek(file);
  return stamp === MISSING || stamp === FOLDER ? stamp : fileContent(inputs, file);
}

/** `undefined` if a file has changed since it got its stamp, or may have. */
export function contentsOf(stamps: Stamps, now = new Inputs()): Contents | undefined {
  const contents: [string, string][] = [];
  for (const [file, stamp] of stamps) {
    const isFile = stamp !== MISSING && stamp !== FOLDER;
    if (isFile && (!isSettled(stamp) || now.peek(file, true) !== stamp)) return undefined;
    const content = isFile ? fileContent(now, file) : stamp;
    if (content === undefined) return undefined;
    contents.push([file, content]);
  }
  return contents;
}

export function stillHold(inputs: Inputs, contents: Contents): boolean {
  return contents.every(([file, content]) => contentAt(inputs, file) === content);
}
