// Data → JavaScript. Users' text reaches generated code only through `literal`.
import {
  chunkLoader,
  CONTENT_EXPORT,
  type ModuleKind,
  RUNTIME_ENTRY,
} from '../output/generated.js';
import { Call, Code } from './syntax.js';

/** A function that returns `value`. */
export class Thunk {
  constructor(readonly value: unknown) {}
}

/** The content of a generated file. */
export type Content = readonly Buffer[];

/** A function that loads the chunk called `name`. */
export class Load {
  constructor(readonly name: string) {}
}

/** What another module in the folder exports. */
export class Import {
  constructor(
    readonly module: string,
    readonly name = CONTENT_EXPORT,
  ) {}
}

/** The first line of every generated file. */
export const HEADER = '// Written by callerinfo from the resource files. Edit those instead.\n';

/** Tables are no code to test. */
const UNCOUNTED = '/* istanbul ignore file */ /* c8 ignore start */\n';

/** Common ESLint configs forbid `require`, and do not skip hidden folders. */
const UNLINTED = '/* eslint-disable */\n';

/** A literal that is also safe inside an HTML `<script>` and in engines before ES2019. */
export function literal(data: string | object): string {
  return JSON.stringify(data).replace(
    /<(?=[/!s])|[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Writes the expressions of one module, and then the import that they need. */
export class ModuleWriter {
  private readonly imports = new Set<Call['name']>();
  private readonly siblings: string[] = [];
  /** Tables are large and stand in both kinds of module, so they stay bytes. A NUL marks the place of each. */
  private readonly bytes: Buffer[] = [];

  constructor(private readonly kind: ModuleKind) {}

  /** A value that is the same in both kinds. */
  static write(value: unknown): Code {
    const writer = new ModuleWriter('mjs');
    // A copy is one flat string, where the original is a tree of all its pieces.
    return new Code(Buffer.from(writer.expression(value)).toString(), writer.imports);
  }

  /** The name of a runtime function, which is imported from now on. */
  use(name: Call['name']): string {
    this.imports.add(name);
    return name;
  }

  /** The statement that binds what another generated module exports. */
  importOf(variable: string, specifier: string, name = CONTENT_EXPORT): string {
    const binding = variable === name ? variable : `${name} as ${variable}`;
    return this.kind === 'mjs'
      ? `import { ${binding} } from ${literal(specifier)};`
      : `const ${variable} = require(${literal(specifier)}).${name};`;
  }

  /** `value` as an expression. */
  expression(value: unknown): string {
    if (typeof value === 'string') return literal(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return `[${this.list(value)}]`;
    if (value instanceof Code) {
      for (const name of value.names) this.use(name);
      return typeof value.text === 'string' ? value.text : (this.bytes.push(value.text), '\0');
    }
    if (value instanceof Map) return `new Map(${this.lines(value)})`;
    if (value instanceof Thunk) return `() => (${this.expression(value.value)})`;
    if (value instanceof Load) {
      return chunkLoader(literal(`./${value.name}.${this.kind}`), this.kind);
    }
    if (value instanceof Import) {
      const variable = `${value.name}${this.siblings.length}`;
      this.siblings.push(
        `${this.importOf(variable, `./${value.module}.${this.kind}`, value.name)}\n`,
      );
      return variable;
    }
    if (value instanceof Call) {
      const count = value.args.findLastIndex((argument) => argument !== undefined) + 1;
      return `${this.use(value.name)}(${this.list(value.args.slice(0, count))})`;
    }
    const fields = Object.entries(value)
      .filter(([name, field]) => field !== undefined && name !== '__proto__')
      .map(([name, field]) => `${literal(name)}: ${this.expression(field)}`);
    return `{${fields.join(', ')}}`;
  }

  /** The whole module: `body`, then the export of the declaration called `exported`. */
  finish(body: string, exported: string): Content {
    const names = [...this.imports].sort().join(', ');
    const runtime = literal(RUNTIME_ENTRY);
    const siblings = this.siblings.join('');
    const text =
      this.kind === 'mjs'
        ? `${HEADER}${UNCOUNTED}${names && `import { ${names} } from ${runtime};\n`}${siblings}\n${body}\nexport { ${exported} };\n`
        : `${HEADER}${UNCOUNTED}${UNLINTED}"use strict";\n${names && `const { ${names} } = require(${runtime});\n`}${siblings}\n${body}\nexports.${exported} = ${exported};\n`;
    return text
      .split('\0')
      .flatMap((piece, index) => [Buffer.from(piece), ...this.bytes.slice(index, index + 1)]);
  }

  private list(values: readonly unknown[]): string {
    return values.map((value) => this.expression(value)).join(', ');
  }

  /** Pairs, not an object, so that `__proto__` is a key like any other. */
  private lines(map: ReadonlyMap<unknown, unknown>): string {
    return `[${Array.from(map, (pair) => `\n  ${this.expression(pair)},`).join('')}\n]`;
  }
}

/** A module that exports one value. */
export function contentModule(kind: ModuleKind, content: unknown): Content {
  const writer = new ModuleWriter(kind);
  return writer.finish(
    `const ${CONTENT_EXPORT} = ${writer.expression(content)};\n`,
    CONTENT_EXPORT,
  );
}
