// From a read to what it asks of the calling package's files.
import type { FileRequest } from '../files/resources.js';
import type { Access, Name, Read } from './read.js';

const NEEDS: Readonly<Record<Access, FileRequest['needs']>> = {
  has: 'name',
  list: 'name',
  text: 'chunk',
  bytes: 'chunk',
  url: 'chunk',
  unseen: 'chunk',
  textSync: 'content',
  bytesSync: 'content',
  resourceFile: 'content',
  assetUrl: 'asset',
  resourceAsset: 'asset',
};

const WITH_FOLDERS: readonly Access[] = ['list', 'resourceFile', 'resourceAsset'];

export interface Request {
  readonly read: Read;
  /** Without one, the request is for all files. */
  readonly name?: Name;
  readonly request: FileRequest;
}

/** `file` is the calling one, relative to its package. */
export function requestFor(access: Access, { text, isPattern }: Name, file: string): FileRequest {
  return {
    needs: NEEDS[access],
    path: text,
    isPattern: isPattern || undefined,
    takesFolder: WITH_FOLDERS.includes(access) || undefined,
    from: /^\.(\/|$)/.test(text) ? file.replace(/[^/]*$/, '') : undefined,
  };
}

export function requestsOf(read: Read, file: string): Request[] {
  const { access, kind, names } = read;
  if (!access) return [];
  const needs = NEEDS[access];
  // A program may change a member of a plain object, and `text`, `bytes` and `url` have always followed.
  const mayChange = needs === 'chunk' && names.some((name) => name.mayChange);
  if (kind === 'open' || mayChange) {
    return [{ read, request: { needs, path: '*', isPattern: true } }];
  }
  return names.map((name) => ({ read, name, request: requestFor(access, name, file) }));
}
