// The hooks by which a build splits texts, and says what its open reads cost.
import { type OpenRead, warningsOnOpenReads } from '@callerinfo/core';
import path from 'node:path';
import { messages } from '../messages.js';
import type { Bundle } from '../rollup/assets.js';
import type { RenderArguments, Rendered, Renderer } from '../rollup/split.js';
import { type Purpose, Texts } from '../rollup/texts.js';
import { elementFor } from '../split/build.js';

export interface BuildConfig {
  readonly command: string;
  readonly base?: string;
  readonly isWorker?: boolean;
  readonly consumer?: string;
  readonly build?: { readonly lib?: unknown; readonly ssr?: unknown; readonly manifest?: unknown };
}

/** The build of one environment. */
export class ViteTexts {
  readonly #texts: Texts;
  readonly #purpose: Purpose;
  readonly #openReads: OpenRead[] = [];

  constructor(
    private readonly root: string,
    { base, isWorker, consumer, build }: BuildConfig,
    input?: object,
  ) {
    const isServer = consumer ? consumer === 'server' : build?.ssr;
    this.#purpose = build?.lib ? 'library' : isServer ? 'server' : 'browser';
    this.#texts = new Texts(root, input, {
      // A manifest is for a server that writes pages of its own.
      writesPages: !build?.manifest,
      base: isWorker && /^(\/|https?:)/.test(base ?? '') ? base : undefined,
    });
  }

  transform(code: string, id: string): ReturnType<Texts['transform']> {
    return this.#texts.transform(code, id, this.#purpose);
  }

  note(openReads: readonly OpenRead[]): void {
    if (this.#purpose !== 'server') this.#openReads.push(...openReads);
  }

  warnings(): string[] {
    return warningsOnOpenReads(this.#openReads);
  }

  render(context: Renderer, ...given: RenderArguments): Rendered {
    return this.#texts.split?.render(context, ...given) ?? null;
  }

  /** Puts each page's list of texts into it. */
  addLists(bundle: Bundle): void {
    const { split } = this.#texts;
    if (!split) return;
    for (const [file, list] of split.pages) {
      const name = path.relative(this.root, file).replaceAll(path.sep, '/');
      const page = Object.entries(bundle).find(
        ([own, { originalFileNames = [] }]) =>
          own.endsWith('.html') && (own === name || originalFileNames.includes(name)),
      )?.[1];
      if (typeof page?.source !== 'string') throw new Error(messages.noPage(name));
      // Module scripts run once the whole page has been read.
      const at = page.source.search(/<\/head>|<\/body>|$/i);
      const element = elementFor(list, split.build.listId());
      page.source = page.source.slice(0, at) + element + page.source.slice(at);
    }
  }
}
