/** How a package's resources folder mirrors its source. */
export interface Layout {
  /** With a trailing `/`, or `''` for the package's own folder. */
  readonly sourceRoot: string;
  readonly defaultSet: string;
  /** The folders that are sets too, as with `errors/en.json`. */
  readonly folderSets?: readonly string[] | undefined;
}

/**
 * The tables that the package-relative `file` sees, nearest first. A table is named by its path in
 * the resources folder: `src/cart/checkout.ts` sees `cart/checkout`, `cart/strings` and `strings`.
 */
export function visibleTables(
  { sourceRoot, defaultSet, folderSets }: Layout,
  file: string,
  set = defaultSet,
): string[] {
  const path = file.startsWith(sourceRoot) ? file.slice(sourceRoot.length) : '';
  const names = path && set === defaultSet ? [path.replace(/\.\w+$/, '')] : [];
  for (const folders = path.split('/'); folders.pop() !== undefined;) {
    names.push([...folders, set].join('/'));
  }
  if (folderSets?.includes(set)) names.push(`${set}/${defaultSet}`);
  return names;
}

/**
 * The paths under `files/` that `path` may mean in the package-relative `file`, nearest first. In
 * `src/cart/checkout.ts`, `./a.txt` means `cart/a.txt` or `a.txt`.
 */
export function pathsMeant({ sourceRoot }: Layout, file: string, path: string): string[] {
  return path.startsWith('./')
    ? visibleTables({ sourceRoot, defaultSet: '/' }, file, path.slice(2))
    : [path];
}
