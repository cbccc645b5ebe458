// A link is the module through which a call gets the files that it reads. It is written when a call
// first asks for it, so a file that nothing reads is neither copied nor encoded.
import type { FileLink, LinkedFile } from '@callerinfo/runtime/v1';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { PackageFile } from '../catalog/catalog.js';
import { readCatalog } from '../catalog/read-catalog.js';
import { Disk, hashOf } from '../input/disk.js';
import { MAX_MEBIBYTES } from '../limits.js';
import {
  assetLine,
  BY_BUILD,
  chunkModule,
  CONTENT_EXPORT,
  LINKS,
  type ModuleKind,
  twinOf,
} from '../generated.js';
import { compilerHash } from '../output/record.js';
import { type Problem, quote } from '../problems.js';
import { type Content, contentModule, Load, ModuleWriter } from '../syntaxes/source-text.js';
import { Code } from '../syntaxes/syntax.js';
import { contentOf } from './content.js';
import { LinkFolder } from './link-folder.js';
import { type FileListing, type FileRequest, select } from './request.js';

/** What a link came to. */
export interface Link {
  /** The files that it has, in every locale. */
  readonly files: readonly LinkedPackageFile[];
  /** The files that the request names, and that no browser build has. */
  readonly serverOnly: readonly string[];
  /** Absolute paths of the files that were read. */
  readonly inputs: readonly string[];
  /** Absolute path of a file that changes whenever the link does. */
  readonly record: string;
  readonly changed: boolean;
}

export interface LinkedPackageFile extends PackageFile {
  /** In bytes. A link that has only names does not look. */
  readonly size: number;
  /** Why it cannot be read. */
  readonly refusal?: string | undefined;
  /** What is wrong with its encoding, if it is read as text. */
  readonly problem?: Problem | undefined;
}

/** A file, with the names of what the link imports for it. */
interface Part extends LinkedPackageFile {
  readonly generated?: string | undefined;
}

const hashOfRequest = ({ needs, path, isPattern, takesFolder, from }: FileRequest): string =>
  hashOf([JSON.stringify([needs, path, isPattern, takesFolder, from])]).slice(0, 16);

const nameOf = (request: FileRequest): string =>
  `${request.needs === 'asset' ? 'assets' : 'link'}-${hashOfRequest(request)}`;

/** The module in `.callerinfo/`, without its extension. */
export function linkModule(request: FileRequest): string {
  return `${LINKS}/${nameOf(request)}`;
}

const BLOCK = 2 ** 20;

/** An asset may be larger than the memory. */
function hashOfFile(file: string): string {
  const [hash, block] = [createHash('sha256'), Buffer.allocUnsafe(BLOCK)];
  const descriptor = fs.openSync(file, 'r');
  try {
    for (let size; (size = fs.readSync(descriptor, block)) > 0;) {
      hash.update(block.subarray(0, size));
    }
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest('hex');
}

/** Bundlers name an asset after its copy, which then holds nothing that a URL would have to escape. */
function assetName({ fileName }: PackageFile, hash: string): string {
  const { name, ext } = path.posix.parse(fileName);
  const plain = (text: string): string => text.replace(/[^\w-]+/g, '_').slice(0, 60);
  return chunkModule(plain(name), hash) + (ext && `.${plain(ext.slice(1))}`);
}

class Linker {
  readonly disk: Disk;
  #referenced: ReadonlyMap<PackageFile, Buffer> | undefined;

  constructor(
    root: string,
    private readonly request: FileRequest,
    private readonly kind: ModuleKind,
    private readonly folder: LinkFolder,
  ) {
    this.disk = new Disk(root);
  }

  /** The content of a file that an entry of a table names. */
  #inTable(wanted: PackageFile): Buffer {
    this.#referenced ??= readCatalog(this.disk, () => {}).referenced;
    const found = [...this.#referenced].findLast(
      ([{ path, owner }]) => path === wanted.path && owner === wanted.owner,
    );
    return found?.[1] ?? Buffer.alloc(0);
  }

  /** Writes what the link needs of the file. Only one file is in memory at a time. */
  partOf(file: PackageFile): Part {
    const { disk, folder, kind, request } = this;
    if (request.needs === 'name') return { ...file, size: 0 };
    const onDisk = path.join(disk.root, file.owner);
    const inTable = file.stored === undefined ? this.#inTable(file) : undefined;
    const size = inTable?.length ?? disk.size(onDisk);
    const isTooLarge = size > MAX_MEBIBYTES * 2 ** 20;
    const read = (): Buffer => inTable ?? disk.attempt(onDisk, () => fs.readFileSync(onDisk));
    if (request.needs === 'asset') {
      if (!folder.shouldWrite) return { ...file, size };
      const bytes = isTooLarge ? undefined : read();
      const hash = bytes ? hashOf([bytes]) : disk.attempt(onDisk, () => hashOfFile(onDisk));
      const generated = assetName(file, hash);
      folder.addOnce(generated, () => (bytes ? [bytes] : { copyOf: onDisk }));
      return { ...file, size, generated };
    }
    if (isTooLarge) {
      const refusal = `The file ${quote(file.stored ?? '')} is larger than the limit of ${MAX_MEBIBYTES} MiB, so only assetUrl can read it.`;
      return { ...file, size: 0, refusal };
    }
    const bytes = read();
    const { value, problem } = contentOf(file, bytes);
    const generated = chunkModule('file', hashOf([compilerHash(), file.fileName, bytes]));
    folder.addOnce(`${generated}.${kind}`, () => contentModule(kind, value()));
    return { ...file, size, generated, problem };
  }

  moduleOf(
    parts: readonly Part[],
    covers: string,
    lacksServerFiles?: true,
    kind = this.kind,
  ): Content {
    const { request } = this;
    const writer = new ModuleWriter(kind);
    const lines: string[] = [];
    const valueOf = (generated: string): Partial<Record<keyof LinkedFile, unknown>> => {
      if (request.needs === 'chunk') return { load: new Load(generated) };
      const isAsset = request.needs === 'asset';
      const variable = `${isAsset ? 'asset' : 'file'}${lines.length}`;
      lines.push(
        isAsset
          ? assetLine(variable, `./${generated}`, kind)
          : writer.importOf(variable, `./${generated}.${kind}`),
      );
      return { [isAsset ? 'url' : 'content']: new Code(variable) };
    };
    const files = parts.map(({ path, locale, stored, refusal, generated }) => ({
      path,
      locale,
      stored: stored === path ? undefined : stored,
      refusal,
      ...(generated && valueOf(generated)),
    }));
    const link: Record<keyof FileLink, unknown> = { covers, files, lacksServerFiles };
    lines.push(`const ${CONTENT_EXPORT} = ${writer.expression(link)};\n`);
    return writer.finish(lines.join('\n'), CONTENT_EXPORT);
  }
}

/** A module that only hands on the link of another. */
function handingOn(kind: ModuleKind, specifier: string): Content {
  const writer = new ModuleWriter(kind);
  return writer.finish(`${writer.importOf(CONTENT_EXPORT, specifier)}\n`, CONTENT_EXPORT);
}

/**
 * Brings the link for `request` up to date or, unless `shouldWrite`, only says what it would be.
 * A file that cannot be read as asked is no error here, since the call may never come to it.
 */
export function linkFiles(
  root: string,
  listing: FileListing,
  request: FileRequest,
  kind: ModuleKind,
  shouldWrite: boolean,
): Link {
  const id = `${hashOfRequest(request)}.${kind}`;
  const folder = new LinkFolder(root, id, shouldWrite);
  const linker = new Linker(root, request, kind, folder);
  const { covers, files: selected } = select(listing, request);
  const isPublic = (file: PackageFile): boolean => !file.isServerOnly;
  // A pattern or a folder names its files only if all of them are for the server.
  const isWide = request.isPattern || request.takesFolder;
  const namesThem = request.path !== '*' && (!isWide || !selected.some(isPublic));
  const serverOnly = selected
    .filter((file) => namesThem && !isPublic(file))
    .flatMap(({ path, stored }) => stored ?? path ?? []);

  // Whoever has an asset's URL can fetch it.
  const parts = selected
    .filter((file) => request.needs !== 'asset' || isPublic(file))
    .map((file) => linker.partOf(file));
  const modules = new Map<string, Content>();
  const name = `${nameOf(request)}.${kind}`;
  if (parts.every(isPublic)) modules.set(name, linker.moduleOf(parts, covers));
  else {
    // No bundler can find this import, and each of them shows the specifier in its error.
    const refusal = `./${serverOnly[0]?.replace(/[?#!]/g, '_')} is in serverOnly, and this is no build for a server (the condition node)`;
    const forBrowser = serverOnly.length
      ? handingOn(kind, refusal)
      : linker.moduleOf(parts.filter(isPublic), covers, true);
    modules.set(`server-${id}`, linker.moduleOf(parts, covers));
    modules.set(`browser-${id}`, forBrowser);
    modules.set(name, handingOn(kind, BY_BUILD + id));
  }
  if (request.needs === 'asset' && kind === 'cjs') {
    modules.set(twinOf(name), linker.moduleOf(parts, covers, undefined, 'mjs'));
  }
  const { record, changed } = folder.finish(request, modules);
  return { files: parts, serverOnly, inputs: [...linker.disk.inputs], record, changed };
}

/** Brings every link that the package has up to date. */
export function relinkFiles(root: string, listing: FileListing): Link[] {
  return LinkFolder.requestsIn(root).map(({ request, kind }) =>
    linkFiles(root, listing, request, kind, true),
  );
}
