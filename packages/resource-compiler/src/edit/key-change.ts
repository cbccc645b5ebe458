// Works out which stored keys a rename takes along, and what each call has to write then.
import { visibleTables, withDots } from '@callerinfo/runtime/internal';
import * as path from 'node:path';
import type { KeyIndex } from '../catalog/keys.js';
import { type Call, mayPass } from '../checks/calls.js';
import { fail, quote } from '../problems.js';
import { linksIn } from './links.js';
import type { Sheet, Sheets } from './sheets.js';

const PLURAL = /_(?:(?:ordinal_)?(?:zero|one|two|few|many|other)|plural)$/;

const keysIn = ({ cells }: Sheet): string[] => Array.from(cells.values(), ({ key }) => key);

export class KeyChange {
  /** The tables that have the key. None, if the package lacks it. */
  readonly tables = new Set<string>();
  /** The key and its forms, each with its new name. */
  readonly keys = new Map<string, string>();
  readonly #sheets: Sheets;
  readonly #index: KeyIndex;
  readonly #old: string;
  readonly #new: string;

  constructor(
    sheets: Sheets,
    index: KeyIndex,
    /** Either may have its set and a colon before it. */
    [old, to]: readonly [string, string],
    calls: readonly Call[],
    /** Whether a string in the source spells a key, which an open read may then be given. */
    isSpelled: (key: string) => boolean,
  ) {
    this.#sheets = sheets;
    this.#index = index;
    const [, prefix = '', rest = ''] = /^([^:]+):(.+)$/s.exec(old) ?? [];
    const set =
      this.#having(old).length === 0 && [...index.sets, ...index.names].includes(prefix)
        ? prefix
        : undefined;
    this.#old = set ? rest : old;
    this.#new = set && to.startsWith(`${set}:`) ? to.slice(set.length + 1) : to;
    this.#chooseTables(set, calls);
    if (this.tables.size > 0) this.#checkNew(calls, this.#chooseForms(calls, isSpelled));
  }

  get #isI18next(): boolean {
    return this.#index.settings.syntax === 'i18next';
  }

  /** Whether a stored key is that key, or may be one of its forms. */
  #answersTo(key: string, stored: string): boolean {
    return stored === key || (this.#isI18next && stored.startsWith(`${key}_`));
  }

  #having(key: string): Sheet[] {
    return this.#sheets.all.filter((sheet) =>
      keysIn(sheet).some((stored) => this.#answersTo(key, stored)),
    );
  }

  #refuse(file: string, cause: string): never {
    return fail('cannot-rename', { file }, cause);
  }

  /** The key that a call writes, without its set, and the tables in which that finds something. */
  #lookUp({ file, key, set }: Pick<Call, 'file' | 'key' | 'set'>): {
    prefix: string;
    key: string;
    tables: string[];
  } {
    const found = this.#index.find(file, key, set);
    const readings = [key, withDots(key), key.slice(key.indexOf(':') + 1)];
    const own =
      readings.find((one) => found.some(([, stored]) => this.#answersTo(one, stored))) ?? key;
    const tables = found
      .filter(([, stored]) => this.#answersTo(own, stored))
      .map(([table]) => table);
    return {
      prefix: own === readings[1] ? '' : key.slice(0, key.length - own.length),
      key: own,
      tables,
    };
  }

  /** Those of one set. A folder's own text for the key goes along, or its calls would get another. */
  #chooseTables(set: string | undefined, calls: readonly Call[]): void {
    const { defaultSet, folderSets } = this.#index.layout;
    const having = this.#having(this.#old);
    const setOf = (table: string): string =>
      folderSets?.includes(path.posix.dirname(table))
        ? path.posix.dirname(table)
        : path.posix.basename(table);
    const reads = calls.flatMap((call) => {
      const found = call.isPattern ? undefined : this.#lookUp(call);
      return found?.key === this.#old ? { ...found, isInDefault: !call.set && !found.prefix } : [];
    });
    const all = [...new Set(having.map(({ table }) => table))];
    let first = all.filter((table) => table === set || setOf(table) === (set ?? defaultSet));
    if (!set) {
      first.push(...reads.flatMap(({ tables, isInDefault }) => (isInDefault ? tables : [])));
    }
    if (!set && first.length === 0) {
      const sets = [...new Set(all.map(setOf))];
      if (sets.length > 1) {
        const named = sets.map((one) => quote(`${one}:${this.#old}`)).join(' or ');
        this.#refuse(
          having[0]?.file ?? '.',
          `Several sets have this key. Name one, as in ${named}.`,
        );
      }
      first = all;
    }
    for (const table of first) this.tables.add(table);
    for (const table of this.tables) {
      for (const { tables } of reads) {
        if (tables.includes(table)) tables.forEach((one) => this.tables.add(one));
      }
    }
  }

  /**
   * `user_name` may be a context of `user`, or a key of its own. It is the latter where only that is
   * read. Returns whether the key may be read with a context.
   */
  #chooseForms(calls: readonly Call[], isSpelled: (key: string) => boolean): boolean {
    const sheets = this.#sheets.all.filter(({ table }) => this.tables.has(table));
    const stored = new Set(sheets.flatMap(keysIn).filter((key) => this.#answersTo(this.#old, key)));
    const links = sheets.flatMap((sheet) => linksIn(sheet, this.#index));
    const reads = [...calls, ...links].flatMap((call) =>
      this.#keysOf(call).flatMap((key) => {
        const found = this.#lookUp({ ...call, key });
        return found.tables.some((table) => this.tables.has(table)) ? { call, key: found.key } : [];
      }),
    );
    const hasContexts = reads.some(
      ({ call, key }) => key === this.#old && mayPass(call, 'context'),
    );
    const isOwn = (key: string): boolean =>
      isSpelled(key) || reads.some((read) => read.key === key);
    const isNumbered = (key: string): boolean =>
      /_\d$/.test(key) && stored.has(key.replace(/\d$/, '0'));
    const own = [...stored]
      .map((key) => key.replace(PLURAL, ''))
      .filter((stem) => stem !== this.#old && !hasContexts && !isNumbered(stem) && isOwn(stem));
    const forms = [...stored].filter((key) => !own.some((stem) => this.#answersTo(stem, key)));
    if (forms.length === 0) this.tables.clear();
    // `friend_male` is written for `friend_male_one`.
    for (const key of [this.#old, ...forms, ...forms.map((form) => form.replace(PLURAL, ''))]) {
      if (this.#answersTo(this.#old, key)) {
        this.keys.set(key, this.#new + key.slice(this.#old.length));
      }
    }
    const base = this.#old.replace(PLURAL, '');
    if (
      this.#isI18next &&
      base !== this.#old &&
      sheets.flatMap(keysIn).some((key) => key !== this.#old && key.replace(PLURAL, '') === base)
    ) {
      this.#refuse(
        sheets[0]?.file ?? '.',
        `${quote(this.#old)} is a plural form. Rename ${quote(base)}.`,
      );
    }
    return hasContexts;
  }

  #checkNew(calls: readonly Call[], hasContexts: boolean): void {
    const { layout, sets } = this.#index;
    const [, set = ''] = /^([^:]+):./s.exec(this.#new) ?? [];
    const file = this.#having(this.#old)[0]?.file ?? '.';
    if (this.tables.size > 0 && sets.includes(set)) {
      this.#refuse(
        file,
        `${quote(this.#new)} is in another set. A key can only be renamed within its own.`,
      );
    }
    // In any of these, one text would hide the other.
    const near = new Set(this.tables);
    for (const call of calls) {
      const [, prefix, key = call.key] =
        (this.#isI18next && /^([^:]+):(.+)$/s.exec(call.key)) || [];
      const tables = visibleTables(
        layout,
        call.file,
        prefix && sets.includes(prefix) ? prefix : call.set,
      );
      if (!tables.some((table) => this.tables.has(table))) continue;
      for (const table of tables) near.add(table);
      if (key === this.#new && call.values?.defaultValue !== undefined) {
        this.#refuse(
          call.file,
          `A call here shows its defaultValue for ${quote(key)}, and would get the renamed text.`,
        );
      }
    }
    const names = new Set(this.keys.values());
    for (const sheet of this.#sheets.all.filter(({ table }) => near.has(table))) {
      const taken = keysIn(sheet).find(
        (key) =>
          names.has(key) ||
          (this.#isI18next &&
            !this.keys.has(key) &&
            (names.has(key.replace(PLURAL, '')) ||
              (hasContexts && this.#answersTo(this.#new, key)))),
      );
      if (taken !== undefined) this.#refuse(sheet.file, `There is a key ${quote(taken)} already.`);
    }
  }

  #keysOf({ file, key, set, isPattern }: Call): string[] {
    return isPattern ? this.#index.matching(file, key, set) : [key];
  }

  /** What the call has to write in place of its key, if that is one of those that change. */
  keyFor(call: Pick<Call, 'file' | 'key' | 'set'>): string | undefined {
    const { prefix, key, tables } = this.#lookUp(call);
    const to = tables.some((table) => this.tables.has(table)) ? this.keys.get(key) : undefined;
    if (to !== undefined) return prefix + to;
    // A member of FormatJS's record.
    const [, record, member] = /^(.+)(\.defaultMessage|\.description)$/s.exec(call.key) ?? [];
    const renamed =
      record && tables.length === 0 ? this.keyFor({ ...call, key: record }) : undefined;
    return renamed && renamed + member;
  }

  /** Whether the call may come to the key without naming it: by a pattern, a context or a computed set. */
  mayRead(call: Call): boolean {
    const sets = this.#isI18next && call.values?.ns === null ? this.#index.sets : [call.set];
    return sets.some((set) =>
      this.#keysOf({ ...call, set }).some((key) => {
        if (this.keyFor({ ...call, set, key }) !== undefined) {
          return call.isPattern || sets.length > 1;
        }
        const isOurs = ([table, stored]: readonly [string, string]): boolean =>
          this.tables.has(table) && this.keys.has(stored);
        const { context } = call.values ?? {};
        const form = context ? `${key}_${context}` : key;
        return context !== undefined && this.#index.find(call.file, form, set).some(isOurs);
      }),
    );
  }
}
