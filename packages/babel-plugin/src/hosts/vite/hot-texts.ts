// The server's side of a hot update of texts. `live-texts.ts` says how it works.
import { currentResources, Inputs, isInstalled, warningsOf } from '@callerinfo/core/files';
import type { CompiledResources } from '@callerinfo/resource-compiler';
import {
  isGeneratedTypes,
  rootOfGenerated,
  withLiveTexts,
} from '@callerinfo/resource-compiler/generated';
import type * as Compiler from '@callerinfo/resource-compiler/internal';
import path from 'node:path';

const compiler = (): typeof Compiler => require('@callerinfo/resource-compiler/internal');

/** By then the page has loaded, and nobody has edited a text yet. */
const IDLE_MS = 1000;

export const LIVE_TEXTS = 'virtual:callerinfo-live-texts';

interface Modules {
  readonly moduleGraph: { getModulesByFile(file: string): Iterable<object> | undefined };
  reloadModule(module: object): Promise<void>;
}

/** Vite 5 has no environments. */
export interface HotServer extends Modules {
  readonly ws: { on(event: string, listener: (data: unknown) => void): void };
  readonly environments?: { readonly client: object };
}

export class HotTexts {
  /** The packages whose texts the page has, each with its tables as they were last seen. */
  readonly #packages = new Map<string, CompiledResources | undefined>();

  constructor(private readonly server: HotServer) {}

  /** The code of a generated module, such that it takes its updates itself. */
  live(code: string, id: string): string | undefined {
    const root = rootOfGenerated(id);
    if (!root || isInstalled(id)) return undefined;
    if (!this.#packages.has(root)) this.#follow(root);
    return withLiveTexts(code, id, LIVE_TEXTS, this.#eventOf(root));
  }

  #eventOf(root: string): string {
    return `callerinfo:${[...this.#packages.keys()].indexOf(root)}`;
  }

  /** An app without texts never comes here, and so does not load the resource compiler. */
  #follow(root: string): void {
    compiler().keepParsedFiles();
    this.#packages.set(root, tablesOf(root));
    this.server.ws.on(this.#eventOf(root), (files) => this.#update(root, files));
    setTimeout(() => compiler().parseAhead(root), IDLE_MS).unref();
  }

  #update(root: string, files: unknown): void {
    const modules = (this.server.environments?.client ?? this.server) as Modules;
    for (const file of Array.isArray(files) ? files : []) {
      const whole = path.join(root, String(file)).replaceAll(path.sep, '/');
      for (const module of modules.moduleGraph.getModulesByFile(whole) ?? []) {
        void modules.reloadModule(module);
      }
    }
  }

  /**
   * Compiles the tables after a change of a file. If only the wording of texts has changed, no calling
   * file needs to be compiled again, and this gives the new warnings.
   */
  reworded(file: string): string[] | undefined {
    if (isGeneratedTypes(file)) return [];
    const results = [...this.#packages].flatMap(([root, before]) => {
      if (before && !before.inputs.includes(file)) return [];
      const after = tablesOf(root);
      this.#packages.set(root, after);
      if (!before || !after || !compiler().isRewording(root, file, before, after)) return undefined;
      const known = new Set(warningsOf(root, before));
      return [warningsOf(root, after).filter((text) => !known.has(text))];
    });
    return results.length > 0 && !results.includes(undefined)
      ? (results as string[][]).flat()
      : undefined;
  }
}

/** The error of a malformed file is shown where a calling file is compiled. */
function tablesOf(root: string): CompiledResources | undefined {
  try {
    return currentResources(new Inputs(), root, 'write');
  } catch {
    return undefined;
  }
}
