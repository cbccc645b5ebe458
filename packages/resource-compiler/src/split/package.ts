// A package whose texts a bundler splits. Its generated modules are replaced by ones that have no texts,
// and that get them from the loader in the page.
import type { Parents } from '@callerinfo/runtime/internal';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { branch } from '../catalog/catalog.js';
import {
  CONTENT_EXPORT,
  generatedFolder,
  INDEX,
  type ModuleKind,
  TEXTS,
  textsFile,
  USED,
} from '../output/generated.js';
import { ALL_TEXTS, idOfTextModule, markOfIds, packageId, textId } from '../output/marks.js';
import { Import, literal, ModuleWriter } from '../syntaxes/source-text.js';
import type { Call } from '../syntaxes/syntax.js';
import { type Data, type Generated, readBack } from './read-back.js';

/** One key of one table. */
export interface Text {
  readonly owner: SplitPackage;
  readonly table: string;
  readonly key: string;
  /** By locale. */
  readonly messages: Map<string, Data>;
}

/** An index of an earlier release may also load the package's files, and then has to stay. */
const LOADS_FILES = /\(\) => import\("\.\/file\./;

export class SplitPackage {
  /** What its marks start with. */
  readonly id: string;
  readonly neutralLocale: string;
  readonly parents: Parents;
  readonly fallback: Readonly<Record<string, readonly string[]>>;
  readonly texts: Text[] = [];
  readonly #byId = new Map<string, Text[]>();
  readonly #name: string;
  readonly #generated: Generated;
  readonly #index: string | undefined;

  constructor(
    root: string,
    isUsed: boolean,
    /** Tells it from every other package in the build. */
    readonly label: string,
  ) {
    const folder = generatedFolder(root);
    const index = (fs.existsSync(textsFile(root)) ? TEXTS : INDEX).module;
    const stays = LOADS_FILES.test(fs.readFileSync(path.join(folder, `${index}.mjs`), 'utf8'));
    this.#index = stays ? undefined : index;
    this.#generated = readBack(folder, index, isUsed);

    const { fields, entries } = this.#generated;
    const field = <Value>(name: string): Value =>
      JSON.parse(fields.get(name)?.replace(/^chainWith\(|\)$/g, '') ?? '{}') as Value;
    this.#name = field('name');
    this.id = packageId(this.#name);
    this.neutralLocale = field('neutralLocale');
    this.parents = field('parents');
    this.fallback = field('chain');

    const byTable = new Map<string, Map<string, Text>>();
    for (const [locale, table, key, message] of entries) {
      const known = branch(byTable, table);
      let text = known.get(key);
      if (!text) {
        known.set(key, (text = { owner: this, table, key, messages: new Map() }));
        this.texts.push(text);
        const id = textId(table, key);
        this.#byId.set(id, [...this.textsWith(id), text]);
      }
      text.messages.set(locale, message);
    }
  }

  textsWith(id: string): readonly Text[] {
    return this.#byId.get(id) ?? [];
  }

  /** The code that replaces one of its generated modules, if any. `loader` is an expression for the page's loader. */
  codeOf(file: string, loader: string): string | undefined {
    const { name, ext } = path.parse(file);
    const writer = new ModuleWriter(ext.slice(1) as ModuleKind);
    const finish = (body: string, exported: string): string =>
      Buffer.concat(writer.finish(body, exported)).toString();
    if (name === USED.module) return finish(this.#used(writer, loader), USED.name);
    if (name === this.#index) {
      const some = writer.expression(new Import(USED.module, USED.name));
      const mark = literal(markOfIds(this.#name, ALL_TEXTS));
      const body = `const ${INDEX.name} = /* @__PURE__ */ ${some}(undefined, ${mark});\n`;
      return finish(body, INDEX.name);
    }
    if (name === INDEX.module) return undefined;
    const mark = literal(markOfIds(this.#name, idOfTextModule(name)));
    return finish(`const ${CONTENT_EXPORT} = ${mark};\n`, CONTENT_EXPORT);
  }

  #used(writer: ModuleWriter, loader: string): string {
    const { fields, locales, wrapper = '', code, imports } = this.#generated;
    const pairs = (all: Iterable<readonly [string, string]>): string =>
      Array.from(all, ([name, value]) => `${literal(name)}: ${value}`).join(', ');
    const tables = `{${pairs(locales.map((locale) => [locale, 'undefined']))}}`;
    const described = `{
  label: ${literal(this.label)},
  resources: {${pairs([...fields, ['tables', tables]])}},
  code: {${pairs([...code].sort())}},
  eagerSource: ${writer.use('eagerSource')},
}`;
    // A library may depend on a runtime that has only the older name.
    const guard = writer.use(imports.has('onlyKeys') ? 'onlyKeys' : 'onlyReads');
    for (const [word] of [wrapper, fields.get('chain'), ...code.values()].join().matchAll(/\w+/g)) {
      if (imports.has(word)) writer.use(word as Call['name']);
    }
    // The loader ignores the marks. It is given them so that no bundler drops them as unused.
    return `function described() {
  return ${described};
}

function ${USED.name}(reads, marks) {
  const all = ${wrapper}(${loader}.sourceOf(described(), marks));
  const source = reads ? ${guard}(all, reads) : all;
  return (caller) => ${writer.use('view')}(source, caller);
}
`;
  }
}
