// Under babel-loader, compiled files import their tables through this loader.
// babel-loader reports every dependency as a file, so webpack would never notice a file that is
// added to a folder. A loader can depend on the folder, and nobody has to configure it.
import { withImportsPrefixed } from '@callerinfo/resource-compiler/generated';
import { withAssetModules } from './assets.js';
import { dependOn, type LoaderContext, refreshTables } from './context.js';
import { withSplitTexts } from './texts.js';

export default async function loader(this: LoaderContext, source: string): Promise<string> {
  const code = await withSplitTexts(this, source);
  // The generated modules that this one imports need this loader too.
  const prefix = `${__filename}!`;
  return withAssetModules(this, withImportsPrefixed(code, prefix), prefix);
}

/** Runs before webpack reads the module. */
export function pitch(this: LoaderContext): void {
  refreshTables(this, ({ dependencies }) => dependOn(this, dependencies));
}
