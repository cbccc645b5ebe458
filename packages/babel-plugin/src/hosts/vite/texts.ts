// The hooks by which a build splits texts, and says what its open reads cost.
import { type OpenRead, warningsOnOpenReads } from '@callerinfo/core';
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

  constructor(root: string, { base, isWorker, consumer, build }: BuildConfig, input?: object) {
    const isServer = consumer ? consumer === 'server' : build?.ssr;
    const isAbsolute = /^(\/|https?:)/.test(base ?? '');
    // A worker may be inlined, and then finds no file by a relative URL.
    this.#purpose =
      build?.lib || (isWorker && !isAbsolute) ? 'library' : isServer ? 'server' : 'browser';
    this.#texts = new Texts(root, input, {
      // A manifest is for a server that writes pages of its own.
      writesPages: !build?.manifest,
      base: isWorker ? base : undefined,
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

  /** The page with its list of texts, if it is one of this build's. */
  withList(html: string, file: string): string {
    const { split } = this.#texts;
    const list = split?.pages.get(file);
    if (!split || !list) return html;
    // Module scripts run once the whole page has been read.
    const at = html.search(/<\/head>|<\/body>|$/i);
    return html.slice(0, at) + elementFor(list, split.build.listId()) + html.slice(at);
  }
}
