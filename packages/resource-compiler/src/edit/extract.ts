// Adds the keys that calls name and the neutral texts lack.
import { visibleTables } from '@callerinfo/runtime/internal';
import { type KeyIndex, keyIndexOf } from '../catalog/keys.js';
import { Parser } from '../catalog/messages.js';
import { catalogOf } from '../catalog/read-catalog.js';
import { type Call, mayPass } from '../checks/calls.js';
import type { Cell } from '../formats/format.js';
import { po } from '../formats/po.js';
import { quote } from '../problems.js';
import { sheetFor } from './new-sheet.js';
import type { Change } from './replace-files.js';
import { rewrite } from './rewrite.js';
import { type Sheet, Sheets } from './sheets.js';

export interface Extraction<One> {
  readonly changes: readonly Change[];
  readonly added: readonly { readonly file: string; readonly key: string; readonly text: string }[];
  /** The calls whose key or text was not added, each with the reason. */
  readonly left: readonly (readonly [One, string])[];
}

const FORM = '(_(?:ordinal_)?(?:zero|one|two|few|many|other)|_plural|_\\d)?$';
const DEFAULT = new RegExp(`^defaultValue${FORM}`);
const ONLY_FORM = new RegExp(`^${FORM}`);
const IN_SET = /^([\w-]+):([^\s/].*)$/s;

/** The set and the key as they are stored. i18next's calls may name a set that is not there yet. */
function storedAs(
  { key, set, values }: Call,
  index: KeyIndex,
): { set: string | undefined; key: string } {
  if (index.settings.syntax !== 'i18next') return { set, key };
  const [, prefix, rest] = IN_SET.exec(key) ?? [];
  return rest === undefined ? { set: values?.ns ?? set, key } : { set: prefix, key: rest };
}

/** By the suffix of the key. `null` is a text that only the running program knows. */
function textsIn(
  { values = {} }: Call,
  hasForms: boolean,
): [suffix: string, text: string | null][] {
  return Object.entries(values).flatMap(([name, text]) => {
    const match = DEFAULT.exec(name);
    return match && (hasForms || !match[1])
      ? [[match[1] ?? '', text] as [string, string | null]]
      : [];
  });
}

function faultIn(
  { key, text }: Cell,
  { file, format }: Sheet,
  { settings }: Sheets,
): string | undefined {
  const syntax = settings.syntax ?? format.syntax;
  const message = new Parser(() => {}, settings)
    .parse([{ file, key, text }], syntax, settings.neutralLocale)
    .get(key);
  return message?.shape.args ? undefined : `${quote(text)} is no message in the syntax ${syntax}`;
}

/** The calls name their keys whole. */
export function extraction<One extends Call>(root: string, calls: readonly One[]): Extraction<One> {
  const [sheets, catalog] = [new Sheets(root), catalogOf(root)];
  const { layout, settings } = catalog;
  const { neutralLocale } = settings;
  const index = keyIndexOf(catalog);
  const left: (readonly [One, string])[] = [];
  const isI18next = settings.syntax === 'i18next';
  const textsOf = (call: Call): ReturnType<typeof textsIn> => textsIn(call, isI18next);

  const wanted = new Map<string, { key: string; callers: (readonly [One, string[]])[] }>();
  for (const call of calls) {
    const { set, key: stem } = storedAs(call, index);
    const context = isI18next && textsOf(call).length > 0 ? call.values?.context : undefined;
    const key = context ? `${stem}_${context}` : stem;
    const tables = visibleTables(layout, call.file, set);
    const isEmpty = tables.some((table) =>
      sheets.of(table, neutralLocale).some(({ cells }) => cells.has(key)),
    );
    // `user_name` answers to `user` only with a context.
    const answers = (own: string, stored: string): boolean =>
      !isI18next ||
      ONLY_FORM.test(stored.slice(own.length)) ||
      (!context && mayPass(call, 'context'));
    const isThere = (
      [
        [call.key, call.set],
        [stem, set],
        [key, set],
      ] as const
    ).some(([own, where]) =>
      index
        .find(call.file, own, where)
        .some(
          (found) =>
            index.isNeutral(found) && answers(found[1].startsWith(own) ? own : stem, found[1]),
        ),
    );
    if (isEmpty || isThere) continue;
    if (
      set !== undefined &&
      !/^[\p{L}\d_][^\\/:*?"<>|\p{Cc}]*$/u.test(set) &&
      !index.hasSet(call.file, set)
    ) {
      left.push([
        call,
        `${quote(key)} is not added, since no file can be named after the set ${quote(set)}.`,
      ]);
      continue;
    }
    const id = JSON.stringify([set ?? layout.defaultSet, key]);
    wanted.set(id, { key, callers: [...(wanted.get(id)?.callers ?? []), [call, tables]] });
  }

  const added: Extraction<One>['added'][number][] = [];
  const writes = new Map<Sheet, Cell[]>();
  for (const { key, callers } of wanted.values()) {
    const [call, tables] = (callers.find(([one]) => textsOf(one).length > 0) ??
      callers[0]) as readonly [One, string[]];
    const texts = textsOf(call);
    const computed = callers.find(([one]) => textsOf(one).some(([, text]) => text === null));
    if (computed) {
      left.push([
        computed[0],
        `${quote(key)} is not added, since a text would hide this computed defaultValue.`,
      ]);
      continue;
    }
    // The nearest table that all its callers see, unless its translations are waiting in another.
    const shared = tables.filter((table) => callers.every(([, own]) => own.includes(table)));
    const table =
      shared.find((name) => index.keysIn(name).includes(key)) ??
      shared.find((name) => sheets.all.some((sheet) => sheet.table === name)) ??
      (tables.at(-1) as string);
    const sheet = sheetFor(sheets, table, neutralLocale, key);
    const cells = (texts.length > 0 ? texts : [['', key]]).map(([suffix, text]) => ({
      key: key + suffix,
      text: text ?? '',
    }));
    const fault = cells.map((cell) => faultIn(cell, sheet, sheets)).find(Boolean);
    if (fault) {
      left.push([call, `${quote(key)} is not added: ${fault}. Add it by hand.`]);
      continue;
    }
    for (const [other] of callers) {
      const own = textsOf(other);
      if (own.length === 0 || JSON.stringify(own.sort()) === JSON.stringify(texts.toSorted())) {
        continue;
      }
      left.push([
        other,
        `${quote(key)} gets the text of a call in ${call.file}, and this call has another defaultValue.`,
      ]);
    }
    added.push(...cells.map((cell) => ({ file: sheet.file, ...cell })));
    // In gettext's files, the key is its own text.
    const written = cells.map((cell) =>
      sheet.format === po && cell.text === cell.key ? { ...cell, text: '' } : cell,
    );
    writes.set(sheet, [...(writes.get(sheet) ?? []), ...written]);
  }
  const changes = [...writes].flatMap(([sheet, write]) => rewrite(sheets, sheet, { write }));
  return { changes, added, left };
}
