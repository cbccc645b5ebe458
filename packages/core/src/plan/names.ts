// What compiled calls refer to: imports of the runtime, a function for the file and one for each site.
//
//   import { site as _site } from '@callerinfo/runtime/v1';
//   function _caller(line, column, member, className) {
//     return _site('shop', '1.0.0', 'src/cart.ts', line, column, member, className);
//   }
//   function _at() { return _at.value || (_at.value = _caller(12, 5, 'add', 'Cart')); }
//   log('added', /* @__PURE__ */ _at());
//
// Functions are hoisted, so a site works before its module's body has run. V8 treats a property that
// is set once as a constant. And the call itself assigns nothing, which React Compiler insists on.
import type * as Format from '@callerinfo/runtime/v1';
import type { Markup } from '../declare/context.js';
import { FORMAT } from '../declare/file-names.js';
import { generated } from '../files/compiler-entries.js';
import type { Site } from '../sites/site.js';
import type { Origin } from '../sites/origin.js';
import type { Texts } from './linked-texts.js';

export interface Linking {
  readonly prefix: string;
  /** The code that gives the running module's URL or path. */
  readonly location: string;
  /** The statement that binds a module's exports, given as pairs of exported and local name. */
  importOf(specifier: string, names: readonly (readonly [string, string])[]): string;
  /** The specifier of a module in a package's `.callerinfo/`. */
  tablesOf(origin: Origin, module: string): string;
  /** The texts that a file takes, if not all. */
  textsOf(origin: Origin): Texts | undefined;
  /** The modules of the files that a site reads. `undefined` if its package has no files. */
  filesOf(
    site: Site,
  ): { readonly modules: readonly string[]; readonly readsAny: boolean } | undefined;
}

const PARAMS = 'line, column, member, className';

/** A value as code. It holds no line break, and cannot end a `<script>`. */
export function literal(value: string | number | object): string {
  return JSON.stringify(value).replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

export class Names {
  /** Specifier → exported name → local name. */
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #factories = new Map<Origin, string>();
  readonly #links = new Map<Origin, string>();
  readonly #functions: string[] = [];
  readonly #callers = new Map<Site, string>();
  readonly #counts = new Map<string, number>();
  #promise: string | undefined;
  #url: string | undefined;

  constructor(
    private readonly linking: Linking,
    private readonly isTaken: (name: string) => boolean,
    private readonly prefix: string,
    private readonly markup: Markup | undefined,
  ) {}

  /**
   * The `@__PURE__` comment for each call that we add among arguments, so that a bundler can still
   * drop the outer call if it is unused.
   */
  get pureMark(): string {
    return this.markup?.movesComments ? '' : '/* @__PURE__ */ ';
  }

  /** The names that the file imports from the runtime, if it needs the runtime at all. */
  get needed(): readonly string[] | undefined {
    return this.#imports.size > 0 ? [...(this.#imports.get(FORMAT)?.keys() ?? [])] : undefined;
  }

  fresh(stem: string): string {
    for (;;) {
      const count = (this.#counts.get(stem) ?? 0) + 1;
      this.#counts.set(stem, count);
      const name = `${this.prefix}_${stem}${count > 1 ? count : ''}`;
      if (!this.isTaken(name)) return name;
    }
  }

  runtime(name: keyof typeof Format): string {
    return this.#imported(FORMAT, name);
  }

  /** The start of a call of a runtime function that only gives a value. */
  pure(name: keyof typeof Format): string {
    return this.pureMark + this.runtime(name);
  }

  /** In markup, a string could end the attribute or the braces around its call. */
  constant(value: string | number): string {
    if (!this.markup || typeof value === 'number') return literal(value);
    return `${this.pureMark}${this.#declare(this.fresh('text'), '', literal(value))}()`;
  }

  /** The expression that gives a site's one `Caller`. */
  callerAt(site: Site): string {
    return this.pureMark + this.#callerAt(site);
  }

  /** The expression that gives a site's one `Resources`. */
  resourcesAt(site: Site): string {
    const { origin } = site;
    const files = this.linking.filesOf(site);
    const link = remembered(this.#links, origin, () => this.#declareLink(origin, !!files));
    const texts = `${link}(${this.#callerAt(site)})`;
    if (!files?.readsAny) return this.pureMark + this.#once('from', texts);
    const contents = files.modules.map((module) =>
      this.#imported(this.linking.tablesOf(origin, module), generated().CONTENT_EXPORT),
    );
    const all = `${this.runtime('withFiles')}(${[texts, ...contents].join(', ')})`;
    return this.pureMark + this.#once('from', all);
  }

  /** The expression that gives the module's URL as it runs. */
  url(): string {
    this.#url ??= this.#once('url', `${this.runtime('moduleUrl')}(${this.linking.location})`);
    return this.pureMark + this.#url;
  }

  /**
   * Declares a function that gives a resolved promise. At the call itself, the name `Promise` may
   * be shadowed.
   */
  promise(): string {
    this.#promise ??= this.#declare(this.fresh('promise'), '', 'Promise.resolve()');
    return this.pureMark + this.#promise;
  }

  /** The statements that declare every name handed out. */
  declarations(ignoreComment: string): string {
    const imports = [...this.#imports].map(([specifier, names]) =>
      this.linking.importOf(specifier, [...names]),
    );
    return [...imports, ...this.#functions.map((declaration) => ignoreComment + declaration)].join(
      ' ',
    );
  }

  #declare(name: string, params: string, result: string): string {
    this.#functions.push(`function ${name}(${params}) { return ${result}; }`);
    return name;
  }

  #callerAt(site: Site): string {
    return remembered(this.#callers, site, () => {
      const { origin, line, column, member, className } = site;
      const names = className ? [member, className] : member ? [member] : [];
      const factory = remembered(this.#factories, origin, () => this.#declareFactory(origin));
      return this.#once('at', `${factory}(${[line, column, ...names].map(literal).join(', ')})`);
    });
  }

  #imported(specifier: string, name: string): string {
    const names = remembered(this.#imports, specifier, () => new Map<string, string>());
    return remembered(names, name, () => this.fresh(name));
  }

  /** The function that gives a site its `Resources`. */
  #declareLink(origin: Origin, hasFiles: boolean): string {
    const from = (module: string, name: string): string =>
      this.#imported(this.linking.tablesOf(origin, module), name);
    const texts = this.linking.textsOf(origin);
    const { INDEX, TEXTS, USED, CONTENT_EXPORT } = generated();
    if (!texts) return from((hasFiles ? TEXTS : INDEX).module, INDEX.name);
    const link = from(USED.module, USED.name);
    const contents = texts.modules.map((module) => from(module, CONTENT_EXPORT));
    const given = texts.mark ? literal(texts.mark) : `[${contents.join(', ')}]`;
    return this.#once('texts', `${link}([${texts.reads.map(literal).join(', ')}], ${given})`);
  }

  #declareFactory({ name, version, file }: Origin): string {
    const where = [name, version, file].map(literal).join(', ');
    return this.#declare(
      this.fresh('caller'),
      PARAMS,
      `${this.runtime('site')}(${where}, ${PARAMS})`,
    );
  }

  #once(stem: string, value: string): string {
    const name = this.fresh(stem);
    return `${this.#declare(name, '', `${name}.value || (${name}.value = ${value})`)}()`;
  }
}
