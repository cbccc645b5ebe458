// Where Vite's own way of updating a running page would show something wrong, or reload for nothing.
import { readSource } from '@callerinfo/core/files';
import {
  isChunk,
  isEsIndex,
  isGenerated,
  isTextModule,
} from '@callerinfo/resource-compiler/generated';

export interface Update {
  readonly file: string;
  readonly modules: readonly { readonly id: string | null }[];
}

/** An environment's `hot`. */
export interface Channel {
  send(message: { type: 'full-reload' }): void;
}

/** A hot update replaces a Vue component's styles by themselves, so they are not compared. */
const withoutStyles = (code: string): string => code.replace(/^<style\b[^]*?^<\/style>/gm, '');

/**
 * Noted as a component's code while it is being compiled. If compiling throws, the page shows an error
 * and this stays noted, so that the next code counts as a change, whatever it is.
 */
export const FAILED = '';

export class HotUpdates {
  /** The generated indexes that have changed while the server ran. */
  readonly #changedIndexes = new Set<string>();
  /** The code that each environment last got for each Vue component and generated module, by file. */
  readonly #served = new WeakMap<Channel, Map<string, string>>();

  /**
   * Whether the module is an index that has changed. It starts without its lazy locales, and nothing
   * would render again once those arrive. So the update has to wait for them.
   */
  isChangedIndex(id: string): boolean {
    return this.#changedIndexes.has(id);
  }

  noteServed(channel: Channel | undefined, file: string, code: string): void {
    if (!channel || !(file.endsWith('.vue') || (isGenerated(file) && !isChunk(file)))) return;
    const served = this.#served.get(channel) ?? new Map<string, string>();
    this.#served.set(channel, served.set(file, withoutStyles(code)));
  }

  /**
   * For Vite's `hotUpdate` hook, after the other plugins have chosen the modules to update. Returns `[]`
   * to update none, and `undefined` to keep their choice.
   */
  choose(channel: Channel, { file, modules }: Update, compile: () => string): [] | undefined {
    const before = this.#served.get(channel)?.get(file);
    // The watcher tells of a module that we have just written after the page has got it.
    if (isGenerated(file) && before !== undefined && before === readSource(file)) return [];
    if (isEsIndex(file)) this.#changedIndexes.add(file);
    // Vue's plugin compares the component as written, and so misses a change in what we add to it, such as
    // the line of a call that has moved. See `hasScriptChanged` in
    // https://github.com/vitejs/vite-plugin-vue/blob/038d57e93e2ff0e55d13e51023554ff050374aec/packages/plugin-vue/src/handleHotUpdate.ts
    const isUpdated = modules.some(({ id }) => id === file);
    if (before !== undefined && !isUpdated && !isGenerated(file)) {
      this.noteServed(channel, file, FAILED);
      const after = compile();
      this.noteServed(channel, file, after);
      if (before !== withoutStyles(after)) channel.send({ type: 'full-reload' });
    }
    // A chunk never changes: the index names a new one, and the old one is deleted. Nothing imports
    // the old one any more, so Vite would reload the page for it. So it is with the text of a removed key.
    return isChunk(file) || (isTextModule(file) && !readSource(file)) ? [] : undefined;
  }
}
