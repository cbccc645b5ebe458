// Under babel-loader, compiled files import their tables through this loader.
// babel-loader reports every dependency as a file, so webpack would never notice a file that is
// added to a folder. A loader can depend on the folder, and nobody has to configure it.
import fs from 'node:fs';
import path from 'node:path';
import { Inputs } from '../files/inputs.js';
import { currentResources } from '../files/resources.js';

interface LoaderContext {
  readonly resourcePath: string;
  readonly fs?: { purge?(file: string): void };
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(file: string): void;
}

/** Runs before webpack reads the module. */
export function pitch(this: LoaderContext): void {
  const inputs = new Inputs();
  try {
    currentResources(inputs, path.resolve(this.resourcePath, '../..'), 'write');
    this.fs?.purge?.(this.resourcePath);
  } finally {
    for (const file of inputs.paths()) {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats) this.addMissingDependency(file);
      else if (stats.isDirectory()) this.addContextDependency(file);
      else this.addDependency(file);
    }
  }
}
