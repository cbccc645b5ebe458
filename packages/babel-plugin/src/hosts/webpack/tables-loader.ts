// Under babel-loader, compiled files import their tables through this loader.
// babel-loader reports every dependency as a file, so webpack would never notice a file that is
// added to a folder. A loader can depend on the folder, and nobody has to configure it.
import { withAssetModules } from './assets.js';
import { dependOn, type LoaderContext, refreshTables } from './context.js';

export default function loader(this: LoaderContext, code: string): string {
  // A link to assets in CommonJS requires its twin, which needs this loader too.
  return withAssetModules(this, code, `${__filename}!`);
}

/** Runs before webpack reads the module. */
export function pitch(this: LoaderContext): void {
  refreshTables(this, ({ dependencies }) => dependOn(this, dependencies));
}
