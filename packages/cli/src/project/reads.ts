// What the source of a package reads of its texts.
import type { PlacedName, PlacedRead } from '@callerinfo/core';
import { findInstalled, Inputs, readText, relativeFile } from '@callerinfo/core/files';
import { type OpenFiles, unusedKeys } from '@callerinfo/resource-compiler/internal';
import type { Call } from '@callerinfo/resource-compiler/internal/editing';
import fs from 'node:fs';
import path from 'node:path';
import { type Finding, fromProblem } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import type { Analyses } from './analyse.js';
import { filesIn, isWithin, type Package, readJson } from './workspace.js';

export interface NamingCall extends Call {
  readonly read: PlacedRead;
  readonly name: PlacedName;
}

export type Where = Pick<Finding, 'file' | 'line' | 'column'>;

/** A place that may read any key, and why. */
export interface OpenPlace extends Where {
  readonly callingFile: string;
  readonly cause: string;
}

/** The calls behind these cannot be seen. */
const BLIND = new Set(['unreadable-module', 'lost-caller']);

/** A project that is moving to us still has one of these. */
const OTHER_READERS = ['i18next', 'react-i18next', 'vue-i18n', 'next-intl', 'react-intl'];

function uninstalled(manifest: string): string[] {
  const { dependencies, devDependencies } = readJson(manifest);
  const names = Object.keys({ ...Object(dependencies), ...Object(devDependencies) });
  return names.filter((name) => !findInstalled(new Inputs(), path.dirname(manifest), name));
}

export const placeOf = ({ root, file, line, column }: PlacedRead): Where => ({
  file: shown(path.join(root, file)),
  line,
  column,
});

export class PackageReads {
  /** Also those of files. */
  readonly all: readonly PlacedRead[];
  readonly calls: readonly NamingCall[];
  readonly open: readonly OpenPlace[];
  readonly #root: string;
  readonly #unseen: readonly (Where & Pick<Finding, 'message'>)[];
  readonly #files: readonly string[];
  #read: readonly string[] | undefined;
  #strings: Set<string> | undefined;

  constructor({ root }: Package, { analyses, failures }: Analyses) {
    const real = fs.realpathSync.native(root);
    this.all = analyses.flatMap(({ reads }) => reads).filter((read) => read.root === real);
    const ofKeys = this.all.filter(({ subject }) => /keys|anything/.test(subject));
    this.calls = ofKeys.flatMap((read) =>
      read.spellings.map((name) => {
        const { callingFile: file, set, values } = read;
        return { file, set, values, key: name.text, isPattern: name.isPattern, read, name };
      }),
    );
    this.open = ofKeys
      .filter(({ kind }) => kind === 'open')
      .map((read) => ({
        ...placeOf(read),
        callingFile: read.callingFile,
        cause: 'This call may read any key',
      }));
    this.#root = root;
    const unread = failures.map((failure) => ({ ...failure, file: path.resolve(failure.file) }));
    const lost = analyses.flatMap(({ file, diagnostics }) =>
      diagnostics.filter(({ code }) => BLIND.has(code)).map((one) => ({ ...one, file })),
    );
    const isOwn = ({ file }: Where): boolean => isWithin(file, root);
    this.#unseen = [...unread, ...lost].filter(isOwn);
    this.#files = [...analyses, ...unread].filter(isOwn).map(({ file }) => file);
  }

  /** Code that could not be followed, which may hide calls. */
  blind(): OpenPlace[] {
    const manifest = path.join(this.#root, 'package.json');
    const imported = (names: readonly string[]): string[] =>
      names.filter((name) => this.#imports(name));
    const readers = [...imported(OTHER_READERS), ...(this.#isExtension ? ['The browser'] : [])];
    const inManifest = [
      ...imported(uninstalled(manifest)).map((name) => `${name} is not installed`),
      ...readers.map((name) => `${name} may read these texts too`),
    ].map((message) => ({ file: manifest, line: 1, column: 1, message }));
    return [...this.#unseen, ...inManifest].map(({ file, line, column, message }) => ({
      file: shown(file),
      line,
      column,
      callingFile: relativeFile(this.#root, file),
      cause: `${message.replace(/\.?$/, '.')} A call that we cannot see here may read any key`,
    }));
  }

  get #isExtension(): boolean {
    return Object(readJson(path.join(this.#root, 'package.json')).callerinfo).syntax === 'chrome';
  }

  get #texts(): readonly string[] {
    return (this.#read ??= this.#files.map((file) => readText(file)));
  }

  #imports(name: string): boolean {
    const spellings = ["'", '"'].flatMap((quote) => [quote + name + quote, `${quote}${name}/`]);
    return this.#texts.some((text) => spellings.some((spelling) => text.includes(spelling)));
  }

  /** An extension's manifest and styles name keys too. */
  #otherTexts(): string[] {
    const files = this.#isExtension ? filesIn(this.#root, this.#root) : [];
    return files
      .filter((file) => /manifest\.json$|\.css$/.test(file))
      .map((file) => readText(file));
  }

  /** Whether it stands between two like quotes. An open read most often takes its key from such data. */
  spells(key: string): boolean {
    this.#strings ??= new Set(
      [...this.#texts, ...this.#otherTexts()].flatMap((code) =>
        Array.from(
          code.matchAll(/(?=(['"`])(.{1,500}?)\1)|__MSG_(\w+?)__/g),
          ([, , text, name = '']) => text ?? name,
        ),
      ),
    );
    return this.#strings.has(key);
  }

  /** For the resource compiler, which then spares the keys that these places are likely to be given. */
  spelledFor(places: readonly OpenPlace[]): OpenFiles {
    const files = [...new Set(places.map(({ callingFile }) => callingFile))];
    return { files, isSpelled: (key) => this.spells(key) };
  }
}

export function warningAt({ file, line, column, cause }: OpenPlace, effect: string): Finding {
  return {
    code: 'computed-key',
    severity: 'warning',
    file,
    line,
    column,
    message: `${cause}, ${effect}`,
  };
}

/** The keys that no call names and, if there are any, the calls that may still read them. */
export function findUnused(pkg: Package, analyses: Analyses): Finding[] {
  const reads = new PackageReads(pkg, analyses);
  const problems = unusedKeys(pkg.root, reads.calls, reads.spelledFor(reads.open));
  if (!problems.some(({ code }) => code === 'unused-key')) return [];
  return [
    ...problems.map((problem) => fromProblem(pkg.root, problem)),
    ...reads.open.map((place) => warningAt(place, 'so one that seems unused may be read here.')),
  ];
}
