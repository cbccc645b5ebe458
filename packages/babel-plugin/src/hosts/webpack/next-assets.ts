// Under webpack, Next.js serves only the browser build's folder. So an asset that a server component
// reads is moved there, to where Next.js's own loader for images puts them:
// https://github.com/vercel/next.js/blob/v16.0.0/packages/next/src/build/webpack/loaders/next-image-loader/index.ts
import { isChunk } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';

/** What Next.js tells the `webpack` function of a config. */
export interface ServerBuild {
  readonly isServer?: boolean;
  readonly dev?: boolean;
  readonly nextRuntime?: string;
}

interface Hook<Value> {
  tap(name: string, listener: (value: Value) => void): void;
}

interface Compilation {
  readonly hooks: { readonly processAssets: Hook<unknown> };
  getAssets(): readonly { name: string; info: { sourceFilename?: string } }[];
  renameAsset(name: string, newName: string): void;
}

export function publishingAssets({ dev, nextRuntime }: ServerBuild): object {
  const up = dev || nextRuntime === 'edge' ? '../' : '../../';
  const move = (compilation: Compilation): void => {
    for (const { name, info } of compilation.getAssets()) {
      if (isChunk(path.resolve(info.sourceFilename ?? ''))) {
        compilation.renameAsset(name, up + name);
      }
    }
  };
  return {
    apply({ hooks }: { hooks: { thisCompilation: Hook<Compilation> } }): void {
      hooks.thisCompilation.tap('callerinfo', (compilation) =>
        compilation.hooks.processAssets.tap('callerinfo', () => move(compilation)),
      );
    },
  };
}
