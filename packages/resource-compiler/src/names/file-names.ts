// A file's path → the table or packaged file that it belongs to, and its locale.
import * as path from 'node:path';
import { formatOf } from '../formats/index.js';
import type { Disk } from '../input/disk.js';
import type { Settings } from '../input/settings.js';
import { fail, quote, type Warn } from '../problems.js';
import { looseTag, spelledLocale, startsWithLanguage } from './locale-part.js';

/** A file of the resources folder. */
export interface NamedFile {
  /** Absolute. */
  readonly file: string;
  readonly kind: 'table' | 'file';
  /** A table's path without locale and extension, or the path that `bytes` takes. */
  readonly name: string;
  /** `undefined` when the path names none. */
  readonly locale: string | undefined;
  /** It is in a locale that `locales` leaves out. The name of such a packaged file is its whole path. */
  readonly isLeftOut?: boolean;
  /** For a table without a locale: the pieces that may be meant as one, each with the name that is left. */
  readonly guesses: readonly {
    readonly part: string;
    readonly locale: string | undefined;
    readonly name: string;
  }[];
}

/** A piece of a path that could be a locale. */
interface Mark {
  readonly locale: string;
  /** The index of a folder, or how the file's own name carries it. */
  readonly at: number | 'whole' | 'dot' | 'underscore';
  /** The file's name without this piece. */
  readonly stem: string;
}

interface Parsed {
  readonly file: string;
  readonly kind: NamedFile['kind'];
  readonly folders: readonly string[];
  readonly stem: string;
  /** Kept in the name of a packaged file, and `''` for a table. */
  readonly extension: string;
  readonly marks: readonly Mark[];
  /** The pieces that start like a tag and were not taken for one. Their `locale` is as written. */
  readonly near: readonly Mark[];
}

const NOT_RESOURCES = /^((package(-lock)?|[jt]sconfig(\..+)?)\.json|pnpm-(lock|workspace)\.yaml)$/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx'];
const SETTLE = 'List the real locales in callerinfo.locales in package.json, or rename it.';

function parse(
  folder: string,
  relative: string,
  settings: Settings,
  all: ReadonlySet<string>,
): Parsed | undefined {
  const steps = relative.normalize().split('/');
  const base = steps.pop() as string;
  const kind = steps[0] === 'files' ? 'file' : 'table';
  // gettext and browser extensions have a folder on the way that names nothing.
  const passed = base.endsWith('.po') ? 'LC_MESSAGES' : settings.syntax === 'chrome' && '_locales';
  const folders = steps.filter((step) => kind === 'file' || step !== passed);
  const format = formatOf(base);
  if (kind === 'file') folders.shift();
  else if (!format || NOT_RESOURCES.test(base)) return undefined;

  const { name: stem, ext } = path.posix.parse(base);
  const marks: Mark[] = [];
  const near: Mark[] = [];
  const mark = (part: string, at: Mark['at'], rest: string, isAllowed = true): boolean => {
    const listed = settings.locales?.find((locale) => locale === looseTag(part));
    // Only Java has a locale after `_`. Elsewhere it has to be listed, and stand beside its neutral file.
    const isBeside = (): boolean =>
      all.has(path.posix.join(path.posix.dirname(relative), rest + ext));
    const locale = isAllowed ? (listed ?? spelledLocale(part)) : isBeside() ? listed : undefined;
    if (locale === undefined && startsWithLanguage(part)) {
      near.push({ locale: part, at, stem: rest });
    }
    return locale !== undefined && marks.push({ locale, at, stem: rest }) > 0;
  };
  folders.forEach((part, index) => mark(part, index, stem));

  // A packaged file called fr.png is a flag, not the French for a file without a name.
  const dot = stem.lastIndexOf('.');
  const found =
    (kind === 'table' &&
      stem !== settings.defaultSet &&
      mark(stem, 'whole', settings.defaultSet)) ||
    (dot > 0 && mark(stem.slice(dot + 1), 'dot', stem.slice(0, dot)));
  if (!found && kind === 'table' && stem !== settings.defaultSet) {
    for (const { 0: sign, index } of stem.matchAll(/(?<=.)[_-]/g)) {
      const rest = stem.slice(0, index);
      // WordPress has `shop-fr_FR.po` beside `shop.pot`.
      const template = path.posix.join(path.posix.dirname(relative), `${rest}.pot`);
      const isAllowed =
        (sign === '_' && !!format?.underscoreLocales) || (ext === '.po' && all.has(template));
      mark(stem.slice(index + 1), 'underscore', rest, isAllowed);
    }
  }
  const extension = kind === 'file' ? ext : '';
  return { file: path.join(folder, relative), kind, folders, stem, extension, marks, near };
}

/** The name that is left when `marks` are taken as the locale. */
function nameWithout({ folders, stem, extension }: Parsed, marks: readonly Mark[]): string {
  const kept = folders.filter((_, index) => !marks.some(({ at }) => at === index));
  const own = marks.find(({ at }) => typeof at === 'string');
  return [...kept, (own?.stem ?? stem) + extension].join('/');
}

/** Knows what the other files are called, which settles what one name alone cannot. */
class Namer {
  /** Kind and name → each way that some file could have it. */
  private readonly claims = new Map<string, { parsed: Parsed; mark?: Mark }[]>();

  constructor(
    all: readonly Parsed[],
    private readonly settings: Settings,
    private readonly disk: Disk,
    private readonly warn: Warn,
  ) {
    for (const parsed of all) {
      for (const mark of parsed.marks.length ? parsed.marks : [undefined]) {
        const id = `${parsed.kind}:${nameWithout(parsed, mark ? [mark] : [])}`;
        const claims = this.claims.get(id) ?? [];
        this.claims.set(id, claims);
        claims.push({ parsed, mark });
      }
    }
  }

  name(parsed: Parsed): NamedFile {
    const shipped = parsed.marks.filter((mark) => this.ships(mark));
    // messages_fr_CA ends in both fr_CA and CA, which is Catalan. The longer one is meant.
    const longest = shipped.find(({ at }) => at === 'underscore');
    const marks = shipped.filter((mark) => mark.at !== 'underscore' || mark === longest);
    const [first] = marks;
    const { file, kind } = parsed;
    // Whatever else holds, a packaged file can be read by its whole path.
    const whole = { file, kind, name: nameWithout(parsed, []), locale: undefined, guesses: [] };
    const unlisted = this.leftOutBy(parsed, marks);
    if (unlisted) {
      const same = parsed.marks.filter(({ locale }) => locale === unlisted.locale);
      const table = { name: nameWithout(parsed, same), locale: unlisted.locale };
      return { ...whole, ...(kind === 'table' && table), isLeftOut: true };
    }

    const other = marks.find((mark) => mark.locale !== first?.locale);
    if (first && other) {
      const fix = this.settings.locales ? 'Rename the part that is not the locale.' : SETTLE;
      const readings = `its locale could be ${first.locale} or ${other.locale}`;
      if (kind === 'table') this.refuse(parsed, readings, fix);
      const cause = `The name reads two ways: ${readings}. So only its whole path reads this file. ${fix}`;
      this.warn('ambiguous-name', { file: this.disk.relative(file) }, cause);
      return whole;
    }
    if (!this.settings.locales) for (const mark of marks) this.checkDoubt(parsed, mark);
    const guesses = (first || kind === 'file' ? [] : parsed.near)
      .filter((mark) => !this.mirrorsSource(parsed, mark))
      .map((mark) => ({
        part: mark.locale,
        locale: looseTag(mark.locale),
        name: nameWithout(parsed, [mark]),
      }));
    return { file, kind, name: nameWithout(parsed, marks), locale: first?.locale, guesses };
  }

  private ships({ locale }: Mark): boolean {
    const { locales, neutralLocale } = this.settings;
    return !locales || locale === neutralLocale || locales.includes(locale);
  }

  private others(parsed: Parsed, marks: readonly Mark[]): { parsed: Parsed; mark?: Mark }[] {
    const claims = this.claims.get(`${parsed.kind}:${nameWithout(parsed, marks)}`) ?? [];
    return claims.filter((claim) => claim.parsed !== parsed);
  }

  /** Whether the source has a folder or a file that the piece could be named after. */
  private mirrorsSource({ kind, folders, stem }: Parsed, { at }: Mark): boolean {
    const { sourceRoot, resources } = this.settings;
    if (kind === 'file' || sourceRoot === resources) return false;
    const inSource = (...parts: string[]): string | undefined =>
      this.disk.kind(path.join(this.disk.root, sourceRoot, ...parts));
    if (typeof at === 'number') return inSource(...folders.slice(0, at + 1)) === 'folder';
    return at === 'whole' && SOURCE_EXTENSIONS.some((end) => inSource(...folders, stem + end));
  }

  /** An unlisted code is an ordinary name, unless it stands where other files have their locale. */
  private leftOutBy(parsed: Parsed, taken: readonly Mark[]): Mark | undefined {
    return parsed.marks.find((mark) => {
      if (this.ships(mark)) return false;
      if (!taken.length && mark.at === 'dot' && parsed.kind === 'table') return true;
      const repeated = parsed.marks.filter(({ locale }) => locale === mark.locale);
      if (!taken.length && repeated.length > 1) return true;
      const suffix = mark.at === 'dot' || mark.at === 'underscore';
      const translates = this.others(parsed, [mark]).some((claim) =>
        claim.mark ? claim.mark.at === mark.at && this.ships(claim.mark) : suffix,
      );
      // With messages_fr listed and fr-CA not, the "CA" must not make messages_fr a set.
      const longer = mark.at === 'underscore' && taken.every(({ at }) => at === 'underscore');
      return translates && (!taken.length || longer) && !this.mirrorsSource(parsed, mark);
    });
  }

  /** Refuses a code that the rest of the package also uses as a name. */
  private checkDoubt(parsed: Parsed, mark: Mark): void {
    const { locale, at } = mark;
    if (this.mirrorsSource(parsed, mark)) {
      this.refuse(parsed, `it could be in the locale ${locale} or mirror source code of that name`);
    }
    if (at !== 'whole' && at !== 'underscore') return;
    const translated = this.others(parsed, []).some(
      (claim) =>
        claim.mark?.at === 'dot' ||
        (claim.mark?.at === 'underscore' &&
          // user_id and user_id_fr, as opposed to messages_fr and messages_fr_CA.
          /_[a-z]+$/.test(claim.parsed.stem) &&
          !this.others(parsed, [mark]).some((other) => !other.mark)),
    );
    if (translated) {
      this.refuse(
        parsed,
        `it could be in the locale ${locale} or be the set ${quote(parsed.stem)}`,
      );
    }
  }

  private refuse({ file }: Parsed, readings: string, fix = SETTLE): never {
    const place = { file: this.disk.relative(file) };
    return fail('ambiguous-name', place, `The name reads two ways: ${readings}. ${fix}`);
  }
}

/** Later files win: any format over gettext's, and a file that names the neutral locale over one with none. */
export function byRank(one: NamedFile, other: NamedFile): number {
  const rank = ({ file, locale }: NamedFile): number =>
    (formatOf(file)?.yields ? 0 : 2) + Number(!!locale);
  return rank(one) - rank(other);
}

/** Reads the names of the resource files among `paths`, which are below `folder`. */
export function nameFiles(
  folder: string,
  paths: readonly string[],
  settings: Settings,
  disk: Disk,
  warn: Warn,
): NamedFile[] {
  const listed = new Set(paths);
  const all = [...listed].flatMap((relative) => parse(folder, relative, settings, listed) ?? []);
  const namer = new Namer(all, settings, disk, warn);
  const named = all.map((parsed) => namer.name(parsed));
  for (const { file, kind, name, locale, guesses } of named) {
    const [, set, code] = /^(.+)\.([a-z]{2}(?:[-_]\w+)?)$/i.exec(name) ?? [];
    if (
      kind === 'table' &&
      !locale &&
      code &&
      guesses.length === 0 &&
      named.some((other) => other.name === set && !other.isLeftOut)
    ) {
      const cause = `${quote(code)} is not a locale, so this file is the set ${quote(name)}.`;
      warn('unknown-locale', { file: disk.relative(file) }, cause);
    }
  }
  return named;
}
