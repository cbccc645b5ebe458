import { cldrParents, type Parents } from '@callerinfo/runtime/internal';
import type { PackageResources } from '@callerinfo/runtime/v1';
import {
  branch,
  type Catalog,
  localesOfFiles,
  type Message,
  type Table,
} from '../catalog/catalog.js';
import type { IndexedFiles } from '../files/indexed.js';
import { hashOf } from '../input/disk.js';
import {
  type Content,
  contentModule,
  Import,
  Load,
  ModuleWriter,
  literal,
  Thunk,
} from '../syntaxes/source-text.js';
import { Call, Code } from '../syntaxes/syntax.js';
import {
  chunkModule,
  type GeneratedExport,
  INDEX,
  type ModuleKind,
  TEXTS,
  USED,
} from './generated.js';
import { linesOf } from './lines.js';
import { textModuleName } from './marks.js';

/** File name → content. */
export type Files = Map<string, Content>;

const KINDS: readonly ModuleKind[] = ['mjs', 'cjs'];

/** The syntaxes in which a text may show another. */
const WRAPPERS: Partial<Record<string, Call['name']>> = {
  i18next: 'i18nextSource',
  'vue-i18n': 'linkedSource',
};

function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  convert: (value: From, key: string) => To,
): Map<string, To> {
  return new Map(Array.from(map, ([key, value]) => [key, convert(value, key)]));
}

function messageCode({ raw, code, shape }: Message): string {
  const text = raw === null ? 'null' : literal(raw);
  return code === undefined ? text : `[${text}, ${code}${shape.onlyWithValues ? ', true' : ''}]`;
}

/** Pairs, not an object, so that `__proto__` is a key like any other. */
function tableCode(table: Table): Code {
  const names = new Set<Call['name']>();
  function* lines(): Generator<string> {
    yield '[';
    for (const [key, message] of table) {
      for (const name of message.shape.names) names.add(name);
      yield `\n  [${literal(key)}, ${messageCode(message)}],`;
    }
    yield '\n]';
  }
  return new Code(linesOf(lines()), names);
}

function tablesValue(tables: ReadonlyMap<string, Table>): unknown {
  return mapValues(tables, (table) => new Call('messages', [new Thunk(tableCode(table))]));
}

/** For `"load": "used"`: each key of each table, in all locales. Gives the names of the modules. */
function addTexts({ shipped: tables }: Catalog, files: Files): string[] {
  const byTable = new Map<string, Map<string, Map<string, Code>>>();
  for (const [locale, byName] of tables) {
    for (const [name, table] of byName) {
      for (const [key, message] of table) {
        branch(branch(byTable, name), key).set(
          locale,
          new Code(messageCode(message), message.shape.names),
        );
      }
    }
  }
  return [...byTable].flatMap(([name, byKey]) =>
    Array.from(byKey, ([key, byLocale]) => {
      const module = textModuleName(name, key);
      const content = [name, key, new Thunk(Object.fromEntries(byLocale))];
      for (const kind of KINDS) files.set(`${module}.${kind}`, contentModule(kind, content));
      return module;
    }),
  );
}

/** Only the parents through which some request reaches one of `locales` sooner than without. */
function parentsFor(locales: readonly string[]): Parents | undefined {
  const language = (tag = ''): string | undefined => tag.split('-')[0];
  const languages = new Set(locales.map(language));
  const parents = new Set(Object.values(cldrParents));
  const withRegionalParent = new Set(
    locales.filter((tag) => parents.has(tag.replace(/-[A-Z][a-z]{3}-/, '-'))).map(language),
  );
  const kept = Object.entries(cldrParents).filter(([child, parent]) =>
    (language(child) === language(parent) ? withRegionalParent : languages).has(language(parent)),
  );
  return kept.length ? Object.fromEntries(kept) : undefined;
}

/** The modules that compiled files import, and the chunks that those load. */
export function generateModules(
  catalog: Catalog,
  indexed: IndexedFiles | undefined,
): { indexes: Files; chunks: Files } {
  const { name, version, settings, layout, shipped: tables } = catalog;
  const fileLocales = localesOfFiles(catalog);
  const { neutralLocale } = settings;
  const chunks: Files = new Map();

  // The hash in a chunk's name makes every change to it a change to the indexes, which hosts watch.
  const addChunk = (label: string, content: unknown): Load => {
    const texts = KINDS.map((kind) => contentModule(kind, content));
    const module = chunkModule(label, hashOf(texts.flat()));
    texts.forEach((text, index) => chunks.set(`${module}.${KINDS[index]}`, text));
    return new Load(module);
  };

  const { load } = settings;
  const indexes: Files = new Map();
  const isLazy = load === 'lazy' || load === 'split';
  const lazy = [...tables].filter(([tag]) => isLazy && tag !== neutralLocale);
  const loaders = mapValues(new Map(lazy), (byName, tag) => addChunk(tag, tablesValue(byName)));
  const eager = new Map([...tables].filter(([tag]) => !loaders.has(tag)));
  const resources: Record<keyof PackageResources, unknown> = {
    name,
    ...layout,
    folderSets: layout.folderSets,
    neutralLocale,
    pseudoLocale: settings.pseudoLocale,
    parents: parentsFor([...tables.keys(), ...fileLocales]),
    chain: settings.fallback && new Call('chainWith', [settings.fallback]),
    tables: Object.fromEntries(mapValues(eager, tablesValue)),
    files: fileLocales.length ? Object.fromEntries(fileLocales.map((tag) => [tag, []])) : undefined,
  };
  const wrapper = settings.syntax && WRAPPERS[settings.syntax];
  const withSyntax = (plain: Call): Call => (wrapper ? new Call(wrapper, [plain]) : plain);
  const sourceOf = (all: typeof resources): Call =>
    withSyntax(
      loaders.size
        ? new Call('lazySource', [all, `${name}@${version}`, Object.fromEntries(loaders)])
        : new Call('eagerSource', [all]),
    );
  const sourceOfTexts = (texts: unknown): Call => {
    const locales = [...tables.keys(), ...fileLocales].map((locale) => [locale, 0]);
    const empty = { ...resources, tables: Object.fromEntries(locales), files: undefined };
    return withSyntax(new Call('sourceOfTexts', [empty, texts]));
  };

  const addUsed = (sourceIn: (writer: ModuleWriter) => string): void => {
    for (const kind of KINDS) {
      const writer = new ModuleWriter(kind);
      const body = `function ${USED.name}(reads, texts) {
  const source = ${writer.use('onlyReads')}(${sourceIn(writer)}, reads);
  return (caller) => ${writer.use('view')}(source, caller);
}
`;
      indexes.set(`${USED.module}.${kind}`, writer.finish(body, USED.name));
    }
  };
  const addIndex = ({ module, name }: GeneratedExport, source: Call, view: Call): void => {
    for (const kind of KINDS) {
      const writer = new ModuleWriter(kind);
      // One mark for all the calls in it, so that a bundle without a lookup is without the tables.
      const body = `const source = /* @__PURE__ */ (() => ${writer.expression(source)})();

function ${name}(caller) {
  return ${writer.expression(view)};
}
`;
      indexes.set(`${module}.${kind}`, writer.finish(body, name));
    }
  };
  const whole = catalog.files.length === 0 ? INDEX : TEXTS;
  const view = new Call('view', [new Code('source'), new Code('caller')]);
  if (load === 'used') {
    // The index is made of the same modules, so that a bundle with an open read has each text once.
    const texts = addTexts(catalog, indexes).map((module) => new Import(module));
    addIndex(whole, sourceOfTexts(texts), view);
    addUsed((writer) => writer.expression(sourceOfTexts(new Code('texts'))));
  } else addIndex(whole, sourceOf(resources), view);
  if (load === 'split') {
    addUsed((writer) => `${writer.expression(new Import(whole.module, whole.name))}().source`);
  }
  if (indexed?.size) {
    const files = mapValues(indexed, (byPath) =>
      mapValues(byPath, (file) => addChunk('file', file)),
    );
    const all = sourceOf({ ...resources, files: Object.fromEntries(files) });
    addIndex(INDEX, all, view);
  } else if (catalog.files.length > 0) {
    // With no link, it refuses every file.
    addIndex(INDEX, sourceOf(resources), new Call('withFiles', [view]));
  }
  return { indexes, chunks };
}
