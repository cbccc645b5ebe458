// Edits one resource file in memory, and reads the result again to see that it says what was meant.
import * as path from 'node:path';
import type { Cell } from '../formats/format.js';
import { json } from '../formats/json.js';
import type { Style } from '../formats/outline.js';
import { writerOf } from '../formats/writers.js';
import { fail, quote, ResourceError } from '../problems.js';
import { Arranger, NoRoom } from './arrange.js';
import { canHold, encodedLike } from './bytes.js';
import type { Change } from './replace-files.js';
import { idOf, type Sheet, type Sheets } from './sheets.js';

/** They are carried out in this order. */
export interface Edits {
  readonly write?: readonly Cell[];
  /** Makes each of those cells of the text that is there, and works on that text as it is written too. */
  readonly patch?: ((text: string) => string) | undefined;
  readonly remove?: ReadonlySet<string>;
  readonly rename?: ReadonlyMap<string, string> | undefined;
}

const NOT_ASCII = /[^\0-\x7f]/gu;

export function styleOf({ text: { decoded: source, encoding } }: Sheet): Style {
  const escapesAll = source.search(NOT_ASCII) < 0 && /\\u(?!00[0-7])[\da-f]{4}/i.test(source);
  // Java reads Latin-1, which lacks the signs that Windows-1252 has in place of control codes.
  const own = encoding === 'windows-1252' ? 'latin1' : encoding;
  return {
    source,
    eol: /\r\n?|\n/.exec(source)?.[0] ?? '\n',
    escape: (text, escapeOne) =>
      text.replace(NOT_ASCII, (one) => (!escapesAll && canHold(own, one) ? one : escapeOne(one))),
  };
}

function expectedOf({ cells }: Sheet, { write = [], remove, rename }: Edits): Map<string, Cell> {
  const all = [...cells.values(), ...write].flatMap((cell) =>
    remove?.has(cell.key) ? [] : { ...cell, key: rename?.get(cell.key) ?? cell.key },
  );
  return new Map(all.map((cell) => [idOf(cell), cell]));
}

function edited(sheets: Sheets, sheet: Sheet, edits: Edits, model: Sheet | undefined): Buffer {
  const { file, format, bytes, text } = sheet;
  const refuse = (cause: string): never => fail('cannot-edit', { file }, cause);
  const writer = writerOf(format);
  const record = sheets.settings.syntax === 'chrome' ? 'message' : 'defaultMessage';
  const style = styleOf(sheet);
  const without = (keys: Iterable<string> = []): string =>
    writer.withoutObsolete?.(style.source, new Set(keys)) ?? style.source;
  if (without(edits.rename?.values()) !== style.source) {
    refuse('An obsolete entry has the new key. Delete that entry first.');
  }
  const arranger = new Arranger(
    writer,
    // A new translation takes the place of an obsolete one.
    {
      ...style,
      source: without(
        edits.write?.flatMap((cell) => (sheet.cells.has(idOf(cell)) ? [] : cell.key)),
      ),
    },
    model?.format === format ? writer.outline(styleOf(model)) : undefined,
    format === json ? record : undefined,
  );
  try {
    for (const cell of edits.write ?? []) arranger.write(cell, edits.patch);
    for (const key of edits.remove ?? []) arranger.remove(key);
    for (const [key, to] of edits.rename ?? []) arranger.rename(key, to);
  } catch (error) {
    throw error instanceof NoRoom ? refuse(error.message) : error;
  }
  const after = encodedLike(file, bytes, text.decoded, arranger.source, text.encoding);

  const byHand = 'Make this change by hand here.';
  let cells: ReadonlyMap<string, Cell> | undefined;
  try {
    cells = sheets.read(sheet, after)?.cells;
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
  }
  if (!cells) return refuse(`The file could no longer be read after the edit. ${byHand}`);
  const expected = expectedOf(sheet, edits);
  // A new plural of gettext's has empty forms.
  const wrong =
    [...expected].find(([id, cell]) => cells.get(id)?.text !== cell.text) ??
    [...cells].find(([id, cell]) => !expected.has(id) && (cell.text || cell.form === undefined));
  if (!wrong) return after;
  const reason = /\.ya?ml$/.test(file) ? ' An alias may share its text.' : '';
  return refuse(`The edit would leave ${quote(wrong[1].key)} wrong.${reason} ${byHand}`);
}

/** Nothing is written yet. New entries follow the manner of `model`, the file with their neutral texts. */
export function rewrite(sheets: Sheets, sheet: Sheet, edits: Edits, model?: Sheet): Change[] {
  let after: Buffer;
  try {
    after = edited(sheets, sheet, edits, model);
  } catch (error) {
    if (!edits.patch || !(error instanceof ResourceError)) throw error;
    after = edited(sheets, sheet, { ...edits, patch: undefined }, model);
  }
  const before = sheet.isNew ? undefined : sheet.bytes;
  return after.equals(sheet.bytes)
    ? []
    : [{ file: path.join(sheets.root, sheet.file), before, after }];
}
