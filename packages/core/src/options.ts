/** What `annotate` says about one function. A number is a parameter's index, from 0. */
export interface Annotations {
  readonly caller?: number;
  readonly callerFile?: number;
  readonly callerMember?: number;
  readonly callerLine?: number;
  readonly callerResources?: number;
  readonly callerUrl?: number;
  /** The parameter to fill, and the one whose argument it quotes. */
  readonly argumentText?: readonly [text: number, source: number];
  readonly conditional?: string | readonly string[];
  readonly resourceKey?: number;
  readonly resourceFile?: number;
  readonly resourceAsset?: number;
  readonly trackCaller?: true;
}

export interface Options {
  /**
   * Symbols whose `@conditional` calls stay.
   * @default []
   */
  readonly define?: readonly string[];
  /**
   * What a lost caller or a missing resource key does to the build.
   * @default 'warn'
   */
  readonly diagnostics?: 'warn' | 'error' | 'off';
  /**
   * Specifier prefix → path from the host's root, for aliases that only the bundler knows.
   * @default {}
   */
  readonly alias?: Readonly<Record<string, string>>;
  /**
   * Annotations for code that you cannot edit, under `'specifier#export'` or a global's path.
   * @default {}
   */
  readonly annotate?: Readonly<Record<string, Annotations>>;
  /**
   * The `exports` conditions that the host uses. Without them, all files of a package must agree.
   * @default the host's, where an adapter can ask
   */
  readonly conditions?: readonly string[];
  /**
   * Callees as they are written, during whose calls `currentCaller()` gives the site.
   * @default []
   */
  readonly track?: readonly string[];
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isIndex = (value: unknown): boolean =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < 256;

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const PATTERN = new RegExp(String.raw`^(${NAME}|\*(?=\.))(\.#?${NAME})*(\.\*)?$`, 'u');
const PATTERN_FORMS =
  'A pattern is a callee as written, such as "report" or "console.log". ' +
  'A last * is any member, as in "console.*". A first * is any receiver, as in "*.info" and "*.logger.*".';

const INDEX: Rule = ["a parameter's index, from 0 to 255", isIndex];

const OPTION_RULES: Record<keyof Options, Rule> = {
  define: ['an array of symbols, such as ["DEBUG"]', isTexts],
  diagnostics: [
    '"warn", "error" or "off"',
    (value) => value === 'warn' || value === 'error' || value === 'off',
  ],
  alias: [
    'an object of paths, such as { "@": "./src" }',
    (value) => isRecord(value) && Object.entries(value).every(isTexts),
  ],
  annotate: [
    'an object of objects, such as { "tiny-log#info": { caller: 1 } }',
    (value) => isRecord(value) && Object.values(value).every(isRecord),
  ],
  conditions: ['an array of conditions, such as ["browser", "development"]', isTexts],
  track: ['an array of patterns, such as ["report", "console.*", "*.info"]', Array.isArray],
};

const ANNOTATION_RULES: Record<keyof Annotations, Rule> = {
  caller: INDEX,
  callerFile: INDEX,
  callerMember: INDEX,
  callerLine: INDEX,
  callerResources: INDEX,
  callerUrl: INDEX,
  argumentText: [
    'two indexes: the parameter to fill, and the one to quote',
    (value) => Array.isArray(value) && value.length === 2 && value.every(isIndex),
  ],
  conditional: ['a symbol or an array of symbols', (value) => isText(value) || isTexts(value)],
  resourceKey: INDEX,
  resourceFile: INDEX,
  resourceAsset: INDEX,
  trackCaller: ['true', (value) => value === true],
};

/** What is wrong with some values, in words that list what is valid. */
function mistakeIn(values: object, rules: Record<string, Rule>, where: string): string | undefined {
  for (const [name, value] of Object.entries(values)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    const valid = Object.keys(rules).join(', ');
    if (!rule) return `unknown option ${where}${JSON.stringify(name)}. Valid here: ${valid}.`;
    if ((where || value !== undefined) && !rule[1](value)) {
      return `the option ${where}${name} must be ${rule[0]}, not ${JSON.stringify(value)}.`;
    }
  }
  return undefined;
}

function mistakeInKey([key, annotations]: [string, Annotations]): string | undefined {
  const where = `annotate[${JSON.stringify(key)}]`;
  return /^(.+#)?[\p{ID_Continue}$]+(\.[\p{ID_Continue}$]+)*$/u.test(key)
    ? mistakeIn(annotations, ANNOTATION_RULES, `${where}.`)
    : `${where} must be named like "tiny-log#info", "tiny-log#default" or "console.debug".`;
}

function mistakeInPattern(pattern: unknown): string | undefined {
  if (typeof pattern === 'string' && PATTERN.test(pattern)) return undefined;
  return `${JSON.stringify(pattern)} in the option track is no pattern. ${PATTERN_FORMS}`;
}

function mistakeInParts({ annotate = {}, track = [] }: Options): string | undefined {
  return [
    ...Object.entries(annotate).map(mistakeInKey),
    ...Array.from(track, mistakeInPattern),
  ].find(Boolean);
}

/** Throws an error that lists what is valid. `source` says where the options stand, if in a file. */
export function validateOptions(
  options: unknown,
  source = 'callerinfo',
): asserts options is Options {
  const mistake = !isRecord(options)
    ? `the options must be an object. Valid in it: ${Object.keys(OPTION_RULES).join(', ')}.`
    : (mistakeIn(options, OPTION_RULES, '') ?? mistakeInParts(options));
  if (mistake) throw new Error(`${source}: ${mistake}`);
}
