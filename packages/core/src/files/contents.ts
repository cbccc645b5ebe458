// What paths hold, in a form that outlasts the process and is the same in any checkout. A stamp is
// neither: it has times and an inode in it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Inputs } from './inputs.js';
import { FOLDER, LISTED, MISSING, type Stamps } from './stamps.js';

export type Contents = readonly (readonly [path: string, content: string])[];

export function hashOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex');
}

const hashAt = Inputs.cached((inputs, file: string): string => {
  inputs.kind(file);
  try {
    return hashOf(
      file.endsWith(LISTED) ? fs.readdirSync(file).sort().join('/') : fs.readFileSync(file),
    );
  } catch {
    return 'unreadable';
  }
});

function contentAt(inputs: Inputs, file: string): string {
  inputs.kind(file);
  const stamp = inputs.peek(file);
  return stamp === MISSING || stamp === FOLDER ? stamp : hashAt(inputs, file);
}

/** `undefined` if a path has changed since it got its stamp, or may have. */
export function contentsOf(stamps: Stamps): Contents | undefined {
  const inputs = new Inputs();
  const contents = stamps.map(([file]) => [file, contentAt(inputs, file)] as const);
  return new Inputs().areCurrent(stamps) ? contents : undefined;
}

export function stillHold(inputs: Inputs, contents: Contents): boolean {
  return contents.every(([file, content]) => contentAt(inputs, file) === content);
}
