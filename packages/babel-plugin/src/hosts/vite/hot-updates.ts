// Where Vite's own way of updating a running page would show something wrong, or reload for nothing.
import { isChunk, isEsIndex, withLocalesAwaited } from '@callerinfo/resource-compiler/generated';

export interface Update {
  readonly file: string;
  readonly modules: readonly { readonly id: string | null }[];
}

export interface Channel {
  send(message: { type: 'full-reload' }): void;
}

/** A hot update replaces a Vue component's styles by themselves, so they are not compared. */
const withoutStyles = (code: string): string => code.replace(/^<style\b[^]*?^<\/style>/gm, '');

/** Noted while a component is compiled. If that throws, the page shows an error, which any code has to replace. */
export const FAILED = '';

export class HotUpdates {
  readonly #replaced = new Set<string>();
  /** What each environment was given of each Vue component. */
  readonly #served = new WeakMap<Channel, Map<string, string>>();

  /**
   * The code to serve, if the module is an index that has changed. It starts without its lazy locales,
   * and nothing would render again once those arrive. So the update waits for them.
   */
  tablesFor(id: string, code: string): string | undefined {
    return this.#replaced.has(id) ? withLocalesAwaited(code) : undefined;
  }

  noteServed(channel: Channel | undefined, file: string, code: string): void {
    if (!channel || !file.endsWith('.vue')) return;
    const served = this.#served.get(channel) ?? new Map<string, string>();
    this.#served.set(channel, served.set(file, withoutStyles(code)));
  }

  /** Runs after the other plugins have chosen the modules to update. */
  choose(channel: Channel, { file, modules }: Update, compile: () => string): [] | undefined {
    if (isEsIndex(file)) this.#replaced.add(file);
    // Vue's plugin compares the component as written, and so misses a change in what we add to it.
    const before = this.#served.get(channel)?.get(file);
    const isUpdated = modules.some(({ id }) => id === file);
    if (before !== undefined && !isUpdated) {
      this.noteServed(channel, file, FAILED);
      const now = compile();
      this.noteServed(channel, file, now);
      if (before !== withoutStyles(now)) channel.send({ type: 'full-reload' });
    }
    // A chunk never changes: the index names another. Vite would reload the page for the old one,
    // which nothing imports any more.
    return isChunk(file) ? [] : undefined;
  }
}
