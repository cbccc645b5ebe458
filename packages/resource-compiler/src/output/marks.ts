// How compiled code names the texts that it reads. Under `"load": "used"` it imports a module for each.
// Under `"split"` it has a mark, which is a string that a bundler's adapter finds again in the chunks:
//
//   "callerinfo-texts:1f0c9a2e:8d41b07c5e12"   the package, and then two texts
//   "callerinfo-texts:1f0c9a2e:*"              all texts of that package
//
// Both parts are hashes, so no minifier has anything to escape. Where two are equal, both texts ship.
// Libraries publish marks, so this form has to stay.
import type { Found } from '../catalog/keys.js';
import { hashOf } from '../input/disk.js';
import { textModule } from './generated.js';

const ID_LENGTH = 6;
export const ALL_TEXTS = '*';
export const MARK = /callerinfo-texts:([\da-f]{8}):(\*|[\da-f]*)/g;

const hashOfText = (table: string, key: string): string => hashOf([JSON.stringify([table, key])]);

/** Unlike a chunk's, this name stays when the text changes. A compiled file that has it never goes stale. */
export const textModuleName = (table: string, key: string): string =>
  textModule(hashOfText(table, key));

export const textId = (table: string, key: string): string =>
  hashOfText(table, key).slice(0, ID_LENGTH);

/** The id of the one text that a module of that name holds. */
export const idOfTextModule = (name: string): string =>
  name.slice(textModule('').length).slice(0, ID_LENGTH);

export const packageId = (name: string): string => hashOf([name]).slice(0, 8);

export const markOfIds = (name: string, ids: string): string =>
  `callerinfo-texts:${packageId(name)}:${ids}`;

export const markOf = (name: string, texts: readonly Found[]): string =>
  markOfIds(name, texts.map((text) => textId(...text)).join(''));

/** The ids in the last part of a mark. */
export const idsIn = (part: string): string[] =>
  part.match(new RegExp(`\\w{${ID_LENGTH}}`, 'g')) ?? [];
