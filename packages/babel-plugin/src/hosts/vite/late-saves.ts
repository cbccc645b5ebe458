// `vite build --watch` can miss a file in a folder that is made while it builds. So once the build
// is over, a module whose dependencies were saved meanwhile is compiled again. That rewrites what it
// imports from `.callerinfo/`, and Vite does see that.
import type { Options } from '@callerinfo/core';
import type { Stamps } from '@callerinfo/core/files';
import { wereSavedSince } from '../../store/late-saves.js';
import type { TransformRequest } from '../rollup/hook.js';
import { preview } from './watch.js';

/** Rolldown renews its watches after the build's last hook. */
const DELAY_MS = 100;

export class LateSaves {
  readonly #built: [TransformRequest, Stamps][] = [];

  constructor(private readonly options: Options) {}

  note(request: TransformRequest, stamps: Stamps): void {
    this.#built.push([request, stamps]);
  }

  checkSoon(): void {
    const built = this.#built.splice(0);
    if (built.length > 0) setTimeout(() => this.#check(built), DELAY_MS).unref();
  }

  #check(built: readonly [TransformRequest, Stamps][]): void {
    for (const [request, stamps] of built) {
      try {
        if (wereSavedSince(stamps)) preview(request, this.options);
      } catch {
        // The next build reports it.
      }
    }
  }
}
