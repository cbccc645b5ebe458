import type { Caller } from '../sites/caller.js';
import type { FileMethod, PackagedFile, Result } from './files.js';
import type { Resources } from './resources.js';
import type { Source } from './search.js';
import { View } from './view.js';

/** An index has only loaders, and code that an earlier release compiled has only the index. */
function notInIndex(path: string): never {
  throw new Error(`${JSON.stringify(path)} needs @resourceFile or @resourceAsset`);
}

/** `Resources` that have files too. */
export class FileView extends View {
  override has(path: string): boolean {
    return this.search(path).files.some((files) => files.get(path));
  }

  override list(folder: string): string[] {
    const { files } = this.search(folder);
    return [...new Set(files.flatMap((some) => some.list?.(folder) ?? notInIndex(folder)))].sort();
  }

  protected override read<Method extends FileMethod>(method: Method, path: string): Result<Method> {
    const { files } = this.search(path);
    for (const some of files) {
      const file = some.get(path);
      if (!file) continue;
      if (file.read) return file.read(method) as Result<Method>;
      if (/Sync|Url/.test(method)) notInIndex(path);
      return file().then(({ content }) =>
        content[method as keyof PackagedFile](),
      ) as Result<Method>;
    }
    throw this.missing(path, ['files'], files);
  }
}

/** The `Resources` that `caller` sees in a package. Nothing is searched until the first lookup. */
export function view(source: Source, caller: Caller): Resources {
  return new FileView(caller, source);
}
