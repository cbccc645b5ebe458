// From a package's generated modules back to its texts, as data. A published library need not have its
// resource files, and may come from any release. Its code is parsed, and never run.
import type * as t from '@babel/types';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { hashOf } from '../input/disk.js';
import { libraries } from '../libraries.js';
import { USED } from '../output/generated.js';

/**
 * A message as JSON. What JSON cannot hold is named, and stays in a script: `{ code }` is that value,
 * and `{ code, args }` its result. A plain object is `{ fields }`.
 */
export type Data =
  | string
  | number
  | boolean
  | null
  | readonly Data[]
  | { readonly code: string; readonly args?: readonly Data[] }
  | { readonly fields: readonly (readonly [string, Data])[] };

export type Entry = readonly [locale: string, table: string, key: string, message: Data];

export interface Generated {
  readonly entries: readonly Entry[];
  /** The code of each field of `PackageResources`, except for `tables`. */
  readonly fields: ReadonlyMap<string, string>;
  readonly locales: readonly string[];
  /** The function of the runtime that stands around the package's source, if its syntax has one. */
  readonly wrapper: string | undefined;
  /** The code of each value that the messages name. */
  readonly code: ReadonlyMap<string, string>;
  /** The names that the modules import. */
  readonly imports: ReadonlySet<string>;
}

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
/** Lines of a table that are JSON but for their calls. */
const SIMPLE = new RegExp(
  `(?:\n  \\[(?:${STRING}|[[\\], \\d)]|[a-zA-Z]+\\(|null|true)*\\],(?=\n)){1,1000}`,
  'g',
);
const CALL = new RegExp(`(${STRING})|(\\w+)\\(|\\)`, 'g');

// The generator writes only a few forms, so these trust what they are given.
const itemsOf = (node: t.Node | undefined): t.Node[] =>
  (node as t.ArrayExpression).elements as t.Node[];
const argumentsOf = (node: t.Node | undefined): t.Node[] => (node as t.CallExpression).arguments;
const resultOf = (node: t.Node | undefined): t.Node => (node as t.ArrowFunctionExpression).body;
const textOf = (node: t.Node | undefined): string => (node as t.StringLiteral).value;
const firstValueIn = ([first]: readonly (t.Node | undefined)[]): t.Node =>
  (first as t.VariableDeclaration).declarations[0]?.init as t.Node;
const fieldsOf = (node: t.Node | undefined): [string, t.Node][] =>
  ((node as t.ObjectExpression | undefined)?.properties ?? []).map((field) => {
    const { key, value } = field as t.ObjectProperty;
    return [textOf(key), value];
  });

class Reader {
  readonly entries: Entry[] = [];
  readonly code = new Map<string, string>();
  readonly imports = new Set<string>();
  /** Of the module that was parsed last. */
  private text = '';
  private simple: Data[][] = [];

  constructor(private readonly folder: string) {}

  /** The statements of a module, after its imports. */
  parse(name: string): t.Statement[] {
    this.simple = [];
    // JSON is read far faster than code. A number stands in for each run of lines that can be read so.
    this.text = fs
      .readFileSync(path.join(this.folder, name), 'utf8')
      .replace(SIMPLE, (lines) => `${this.simple.push(this.#dataIn(lines)) - 1},`);
    const options = { sourceType: 'module', attachComment: false } as const;
    return libraries
      .javaScript()
      .parse(this.text, options)
      .program.body.filter((statement) => {
        if (statement.type !== 'ImportDeclaration') return true;
        for (const { local } of statement.specifiers) this.imports.add(local.name);
        return false;
      });
  }

  codeOf({ start, end }: t.Node): string {
    return this.text.slice(start ?? 0, end ?? 0);
  }

  addTables(locale: string, map: t.Node): void {
    for (const [table, messages] of itemsOf(argumentsOf(map)[0]).map(itemsOf)) {
      for (const item of itemsOf(resultOf(argumentsOf(messages)[0]))) {
        const pairs =
          item.type === 'NumericLiteral' ? this.simple[item.value] : [this.#dataOf(item)];
        for (const [key, message] of pairs as [string, Data][]) {
          this.entries.push([locale, textOf(table), key, message]);
        }
      }
    }
  }

  addText(content: t.Node): void {
    const [table, key, byLocale] = itemsOf(content);
    for (const [locale, message] of fieldsOf(resultOf(byLocale))) {
      this.entries.push([locale, textOf(table), textOf(key), this.#dataOf(message)]);
    }
  }

  #dataIn(lines: string): Data[] {
    const json = lines.slice(0, -1).replace(CALL, (_all, text?: string, name?: string) => {
      if (name) this.code.set(name, name);
      return text ?? (name ? `{"code":"${name}","args":[` : ']}');
    });
    return JSON.parse(`[${json}]`) as Data[];
  }

  #dataOf(node: t.Node): Data {
    const each = (nodes: readonly t.Node[]): Data[] => nodes.map((one) => this.#dataOf(one));
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'ArrayExpression':
        return each(itemsOf(node));
      case 'ObjectExpression':
        return { fields: fieldsOf(node).map(([name, value]) => [name, this.#dataOf(value)]) };
      case 'CallExpression':
        return { code: this.#nameOf(node.callee), args: each(node.arguments) };
      default:
        return { code: this.#nameOf(node) };
    }
  }

  #nameOf(node: t.Node): string {
    const code = this.codeOf(node);
    const name = node.type === 'Identifier' ? code : hashOf([code]).slice(0, 10);
    this.code.set(name, code);
    return name;
  }
}

/** `index` is the module with all texts, without its extension. With `isUsed`, each text has a module of its own. */
export function readBack(folder: string, index: string, isUsed: boolean): Generated {
  const reader = new Reader(folder);
  const [first] = reader.parse(`${isUsed ? USED.module : index}.mjs`);
  let source: t.Node = isUsed
    ? (argumentsOf(firstValueIn((first as t.FunctionDeclaration).body.body))[0] as t.Node)
    : resultOf((firstValueIn([first]) as t.CallExpression).callee);
  const inner = argumentsOf(source)[0];
  const wrapper =
    inner?.type === 'CallExpression' && reader.codeOf((source as t.CallExpression).callee);
  if (wrapper) source = inner;

  const [resources, , chunks] = argumentsOf(source);
  const fields = new Map(fieldsOf(resources).map(([name, node]) => [name, reader.codeOf(node)]));
  const tables = fieldsOf(new Map(fieldsOf(resources)).get('tables'));
  fields.delete('tables');
  if (isUsed) {
    const names = fs.readdirSync(folder).filter((name) => /^text-\w+\.mjs$/.test(name));
    for (const name of names.sort()) reader.addText(firstValueIn(reader.parse(name)));
  } else {
    for (const [locale, map] of tables) reader.addTables(locale, map);
    for (const [locale, load] of fieldsOf(chunks)) {
      const name = textOf(argumentsOf(resultOf(load))[0]);
      reader.addTables(locale, firstValueIn(reader.parse(path.basename(name))));
    }
  }
  const locales = [...tables, ...fieldsOf(chunks)].map(([locale]) => locale);
  const { entries, code, imports } = reader;
  return { entries, fields, locales, wrapper: wrapper || undefined, code, imports };
}
