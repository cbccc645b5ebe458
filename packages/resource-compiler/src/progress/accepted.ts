// The record of which neutral text each translation was made for. It lies in the resources folder and is
// committed, so every later release has to read it. Version 1 is a header, and then lines of JSON:
//
//   ["fr","strings","cart.title","<hash of the neutral text>","<hash of the translation>"]
//
// The lines are sorted and have a blank one between them, so that git merges changes to neighbours.
// Where it does not, the file can stay as git has left it: both sides' lines count.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Message } from '../catalog/catalog.js';
import { hashOf } from '../input/disk.js';
import { decodeText } from '../input/encoding.js';
import type { Settings } from '../input/settings.js';
import type { Change } from '../edit/replace-files.js';
import { fail } from '../problems.js';

const NAME = '.accepted';
const VERSION = 1;
const HEADER = `# Accepted translations, version ${VERSION}. Written by "callerinfo accept". Commit this file.`;
const PASSED_OVER = /^(\s*$|#|[<|=>]{7})/;

/** One key of one table in one locale. */
export type Translation = readonly [locale: string, table: string, key: string];
type Written = Pick<Message, 'raw' | 'pieces'>;
type Hashes = readonly [neutral: string, translation: string];

/** Of the texts as they are written, so that it holds for any release. */
const hashOfText = ({ raw, pieces = [raw ?? ''] }: Written): string =>
  hashOf([JSON.stringify(pieces)]).slice(0, 8);

function lineIn(text: string): readonly string[] | undefined {
  try {
    const line: unknown = JSON.parse(text);
    const isRight = Array.isArray(line) && line.length >= 5;
    return isRight && line.every((item) => typeof item === 'string') ? line : undefined;
  } catch {
    return undefined;
  }
}

export class Accepted {
  /** By the translation, as JSON. */
  readonly #lines = new Map<string, Hashes[]>();
  readonly #file: string;
  readonly #bytes: Buffer | undefined;

  constructor(root: string, { resources }: Settings) {
    const file = path.posix.join(resources, NAME);
    this.#file = path.join(root, file);
    this.#bytes = fs.existsSync(this.#file) ? fs.readFileSync(this.#file) : undefined;
    const text = this.#bytes ? decodeText(this.#bytes) : '';
    const version = Number(/^# .*\bversion (\d+)/m.exec(text)?.[1] ?? VERSION);
    if (version > VERSION) {
      const cause = `This record has version ${version}, which a later callerinfo has written. Update @callerinfo/cli.`;
      fail('malformed', { file, line: 1 }, cause);
    }
    for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
      if (PASSED_OVER.test(written)) continue;
      const line =
        lineIn(written) ??
        fail(
          'malformed',
          { file, line: index + 1 },
          'This line is damaged. Take it from the history, or delete it.',
        );
      const id = JSON.stringify(line.slice(0, 3));
      this.#lines.set(id, [...(this.#lines.get(id) ?? []), [line[3] ?? '', line[4] ?? '']]);
    }
  }

  /** Whether the neutral text has changed since this very translation was accepted. */
  isStale(which: Translation, neutral: Message, own: Message): boolean {
    const all = this.#lines.size > 0 ? this.#lines.get(JSON.stringify(which)) : undefined;
    const same = all?.filter(([, translation]) => translation === hashOfText(own)) ?? [];
    return same.length > 0 && !same.some(([source]) => source === hashOfText(neutral));
  }

  /** Returns whether that is news. */
  accept(which: Translation, neutral: Written, own: Message): boolean {
    const [id, hashes] = [JSON.stringify(which), [hashOfText(neutral), hashOfText(own)] as const];
    const isKnown = this.#lines.get(id)?.some((known) => known.join() === hashes.join());
    this.#lines.set(id, [hashes]);
    return !isKnown;
  }

  /** For a new key, or for texts that are written anew and mean the same. `pairs` has each before and after. */
  carryOver(
    from: Translation,
    to: Translation,
    pairs: readonly (readonly [Written, Written])[],
  ): void {
    const all = this.#lines.get(JSON.stringify(from));
    if (!all) return;
    const news = new Map(pairs.map(([before, after]) => [hashOfText(before), hashOfText(after)]));
    this.#lines.delete(JSON.stringify(from));
    this.#lines.set(
      JSON.stringify(to),
      all.map(([neutral, own]) => [news.get(neutral) ?? neutral, news.get(own) ?? own]),
    );
  }

  get translations(): Translation[] {
    return Array.from(this.#lines.keys(), (id) => JSON.parse(id) as Translation);
  }

  forget(isGone: (which: Translation) => boolean): void {
    for (const which of this.translations.filter(isGone)) this.#lines.delete(JSON.stringify(which));
  }

  /** What has to be written, if anything. The file keeps the line ends that a checkout has given it. */
  change(): Change | undefined {
    const before = this.#bytes;
    const lines = [...this.#lines].flatMap(([id, all]) =>
      all.map((hashes) => `${id.slice(0, -1)},${JSON.stringify(hashes).slice(1)}`),
    );
    const end = before?.includes('\r\n') ? '\r\n' : '\n';
    const after = Buffer.from([HEADER, ...new Set(lines.sort())].join(end + end) + end);
    const isSame = before ? before.equals(after) : lines.length === 0;
    return isSame ? undefined : { file: this.#file, before, after };
  }
}
