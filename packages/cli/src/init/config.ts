// Edits a config in JavaScript, TypeScript or JSON. It only adds or replaces text at the places that the
// parser gives, so all else keeps its formatting.
import { parse, parseExpression } from '@babel/parser';
import * as t from '@babel/types';
import MagicString from 'magic-string';

/** The config is not written in a way that can be edited with certainty. */
export class Uncertain extends Error {}

/** Code, where a value is given. */
export class Code {
  constructor(readonly text: string) {}
}

const DEFINERS = /^define\w*Config$/;

const keyOf = (entry: t.Node): string | undefined => {
  const key = 'key' in entry && !('computed' in entry && entry.computed) ? entry.key : undefined;
  return t.isIdentifier(key) ? key.name : t.isStringLiteral(key) ? key.value : undefined;
};

function unsure(reason: string): never {
  throw new Uncertain(reason);
}

export class Config {
  constructor(
    public text: string,
    private readonly isJson: boolean,
    /** Where a JSON file such as `package.json` has this config. */
    private readonly field: readonly string[] = [],
  ) {}

  /** The names of an object's properties, or `undefined` if there is nothing at that path. */
  keysAt(path: readonly string[]): string[] | undefined {
    const node = this.#at(path);
    if (node && !t.isObjectExpression(node)) {
      unsure(`its ${path.join('.')} is not an object literal`);
    }
    return node?.properties.map((entry) => keyOf(entry) ?? unsure('it has a spread'));
  }

  /** The code at a path, as it is written. */
  codeAt(path: readonly string[]): string | undefined {
    const node = this.#at(path);
    return node && this.text.slice(node.start ?? 0, node.end ?? 0);
  }

  set(path: readonly string[], value: unknown): void {
    const node = this.#at(path);
    if (node) return this.#replace(node, this.#written(value, this.#indentAt(node)));
    const [outer, name = ''] = [
      [...this.field, ...path].slice(0, -1),
      [...this.field, ...path].at(-1),
    ];
    const whole = new Config(this.text, this.isJson);
    const parent = whole.#at(outer) as t.ObjectExpression | undefined;
    if (parent) {
      whole.#add(
        parent,
        parent.properties,
        (indent) => `${this.#key(name)}: ${this.#written(value, indent)}`,
      );
    } else whole.set(outer, { [name]: value });
    this.text = whole.text;
  }

  /** Adds to a list, which is made if it is not there. */
  push(path: readonly string[], value: unknown, where: 'first' | 'last' = 'last'): void {
    const list = this.#at(path);
    if (!list) return this.set(path, [value]);
    if (!t.isArrayExpression(list)) {
      unsure(`its ${path.join('.')} is not a list that is written out`);
    }
    const items = list.elements.filter((item) => item !== null);
    const [first] = items;
    if (where === 'last' || !first) {
      return this.#add(list, items, (indent) => this.#written(value, indent));
    }
    const gap = /\s*$/.exec(this.text.slice(0, first.start ?? 0))?.[0] ?? '';
    const own = this.#written(value, this.#indentAt(first));
    this.#insert(
      first.start ?? 0,
      `${own},${/\n/.test(gap) ? this.#eol + this.#indentAt(first) : ' '}`,
    );
  }

  /** Passes all that the module exports through a function. */
  wrap(name: string): void {
    const node = this.#exported(this.#program);
    if (t.isDeclaration(node)) unsure('it exports a declaration');
    this.#replace(node, `${name}(${this.text.slice(node.start ?? 0, node.end ?? 0)})`);
  }

  /** Behind the other imports. Without a name, it is imported for its effect, ahead of them. */
  import(name: string | undefined, specifier: string): void {
    const program = this.#program;
    if (name && this.#countOf(name, program) > 0) unsure(`it already uses the name ${name}`);
    const isModule = program.body.some((one) => t.isImportOrExportDeclaration(one));
    const from = this.#written(specifier);
    const required = name ? `const ${name} = require(${from})` : `require(${from})`;
    const imported = name ? `import ${name} from ${from}` : `import ${from}`;
    const line = (isModule ? imported : required) + (/;\s*$/m.test(this.text) ? ';' : '');
    const last = name && program.body.findLast((one) => t.isImportDeclaration(one));
    if (last) {
      const [rest = ''] = /^ *\/\/.*/.exec(this.text.slice(last.end ?? 0)) ?? [];
      return this.#insert((last.end ?? 0) + rest.length, this.#eol + line);
    }
    // A comment such as `@type` belongs to its statement, and one such as `@ts-check` to the file.
    const [first] = program.body;
    const doc = first?.leadingComments?.at(-1);
    const start = doc?.type === 'CommentBlock' ? doc.start : first?.start;
    this.#insert(start ?? 0, line + this.#eol + (t.isImportDeclaration(first) ? '' : this.#eol));
  }

  get #eol(): string {
    return this.text.includes('\r\n') ? '\r\n' : '\n';
  }

  get #program(): t.Program {
    try {
      if (this.isJson) {
        return t.program([t.exportDefaultDeclaration(parseExpression(this.text) as t.Expression)]);
      }
      return parse(this.text, { sourceType: 'unambiguous', plugins: ['typescript'] }).program;
    } catch (error) {
      return unsure(`it cannot be parsed: ${(error as Error).message}`);
    }
  }

  #countOf(name: string, program: t.Program): number {
    let count = 0;
    t.traverseFast(program, (node) => void (count += Number(t.isIdentifier(node, { name }))));
    return count;
  }

  #exported(program: t.Program): t.Node {
    const found = program.body.flatMap((statement) => {
      if (t.isExportDefaultDeclaration(statement)) return statement.declaration;
      const own = t.isExpressionStatement(statement) ? statement.expression : undefined;
      return t.isAssignmentExpression(own) && t.matchesPattern(own.left, 'module.exports')
        ? own.right
        : [];
    });
    const isChanged = (this.text.match(/\bmodule\.exports\b/g)?.length ?? 0) > 1;
    return found.length === 1 && !isChanged
      ? (found[0] as t.Node)
      : unsure('it has not just one default export');
  }

  /** Through types, `defineConfig`, a constant that nothing else uses, and a function with one result. */
  #objectBehind(node: t.Node, program: t.Program): t.ObjectExpression {
    let inner: t.Node | null | undefined;
    if (t.isObjectExpression(node)) return node;
    if (t.isTSAsExpression(node) || t.isTSSatisfiesExpression(node)) inner = node.expression;
    else if (
      t.isCallExpression(node) &&
      t.isIdentifier(node.callee) &&
      DEFINERS.test(node.callee.name)
    ) {
      inner = node.arguments[0];
    } else if (t.isIdentifier(node) && this.#countOf(node.name, program) === 2) {
      const all = program.body.flatMap((one) =>
        t.isVariableDeclaration(one) ? one.declarations : [],
      );
      inner = all.find(({ id }) => t.isIdentifier(id, { name: node.name }))?.init;
    } else if (t.isFunction(node)) {
      const results: (t.Node | null | undefined)[] = t.isExpression(node.body) ? [node.body] : [];
      t.traverseFast(node.body, (one) => {
        if (t.isReturnStatement(one)) results.push(one.argument);
        return t.isFunction(one) ? t.traverseFast.skip : undefined;
      });
      if (results.length === 1) [inner] = results;
    }
    return inner ? this.#objectBehind(inner, program) : unsure('what it exports is computed');
  }

  #at(path: readonly string[]): t.Node | undefined {
    const program = this.#program;
    let node: t.Node | undefined = this.#objectBehind(this.#exported(program), program);
    for (const name of [...this.field, ...path]) {
      if (!node) break;
      if (!t.isObjectExpression(node)) {
        return unsure(`what holds its ${name} is not an object literal`);
      }
      // A spread may bring that property, or replace it.
      const entry: t.Node | undefined = node.properties.findLast(
        (one) => (keyOf(one) ?? name) === name,
      );
      if (entry && (!t.isObjectProperty(entry) || keyOf(entry) !== name)) {
        unsure(`its ${name} may be computed`);
      }
      node = (entry as t.ObjectProperty | undefined)?.value;
    }
    return node;
  }

  #indentAt({ start }: t.Node): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', start ?? 0) + 1))?.[0] ?? '';
  }

  get #step(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? '  ';
  }

  #key(name: string): string {
    return !this.isJson && t.isValidIdentifier(name, false) ? name : this.#written(name);
  }

  /** With an indentation, an object gets a line for each property. */
  #written(value: unknown, indent?: string): string {
    if (value instanceof Code) return value.text;
    if (Array.isArray(value)) return `[${value.map((item) => this.#written(item)).join(', ')}]`;
    if (typeof value === 'object' && value) {
      const inner = indent === undefined ? undefined : indent + this.#step;
      const entries = Object.entries(value).map(
        ([name, own]) => `${this.#key(name)}: ${this.#written(own, inner)}`,
      );
      const [gap, end] = inner === undefined ? [' ', ' '] : [this.#eol + inner, this.#eol + indent];
      return entries.length > 0 ? `{${gap}${entries.join(`,${gap}`)}${end}}` : '{}';
    }
    const json = JSON.stringify(value);
    const isSingle =
      !this.isJson && /["']/.exec(this.text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, ''))?.[0] !== '"';
    return isSingle && !/'|\\"/.test(json) ? json.replaceAll('"', "'") : json;
  }

  /** Behind the last item, and behind a comment on its line. */
  #add(holder: t.Node, items: readonly t.Node[], write: (indent?: string) => string): void {
    const [last, outer] = [items.at(-1), this.#indentAt(holder)];
    const close = (holder.end ?? 0) - 1;
    if (!last) {
      const isList = t.isArrayExpression(holder);
      const start = this.text.slice(0, close).trimEnd().length;
      if (isList && start === (holder.start ?? 0) + 1) return this.#insert(start, write());
      const end = this.text.slice(start, close).includes('\n') ? '' : this.#eol + outer;
      return this.#insert(start, this.#eol + outer + this.#step + write(outer + this.#step) + end);
    }
    const end = last.end ?? 0;
    if (last.extra?.parenthesized) unsure('its last entry stands in parentheses');
    if (items[0]?.loc?.start.line === holder.loc?.start.line) {
      return this.#insert(end, `, ${write()}`);
    }
    const [rest = '', comma] = /^( *,)?(?: *\/\/.*)?/.exec(this.text.slice(end)) ?? [];
    const indent = this.#indentAt(last);
    this.#insert(end + rest.length, `${this.#eol}${indent}${write(indent)}${comma ? ',' : ''}`);
    if (!comma) this.#insert(end, ',');
  }

  #insert(at: number, text: string): void {
    this.text = new MagicString(this.text).appendLeft(at, text).toString();
  }

  #replace({ start, end }: t.Node, text: string): void {
    this.text = new MagicString(this.text).update(start ?? 0, end ?? 0, text).toString();
  }
}
