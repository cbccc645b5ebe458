// Data → JavaScript. Users' text reaches generated code only through `stringLiteral`.
import { Call } from '../syntaxes/syntax.js';

/** The two kinds of module, by extension. */
export type ModuleKind = 'mjs' | 'cjs';

/** A function that returns `value`. */
export class Thunk {
  constructor(readonly value: unknown) {}
}

/** A function that loads the chunk called `name`. */
export class Load {
  constructor(readonly name: string) {}
}

/** The first line of every generated file. */
export const HEADER = '// Written by callerinfo from the resource files. Edit those instead.\n';

/** Tables are no code to test. */
const UNCOUNTED = '/* istanbul ignore file */ /* c8 ignore start */\n';

/** Common ESLint configs forbid `require`, and do not skip hidden folders. */
const UNLINTED = '/* eslint-disable */\n';

/** A literal that is also safe inside an HTML `<script>` and in engines before ES2019. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /<(?=[/!s])|[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Writes the expressions of one module, and then the import that they need. */
export class ModuleWriter {
  private readonly imports = new Set<string>();

  constructor(private readonly kind: ModuleKind) {}

  /** The name of a runtime function, which is imported from now on. */
  use(name: Call['name']): string {
    this.imports.add(name);
    return name;
  }

  /** `value` as an expression. */
  expression(value: unknown): string {
    if (typeof value === 'string') return stringLiteral(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return `[${this.list(value)}]`;
    if (value instanceof Map) return `new Map(${this.lines(value)})`;
    if (value instanceof Thunk) {
      const inner = value.value;
      return `() => ${inner instanceof Map ? this.lines(inner) : this.expression(inner)}`;
    }
    if (value instanceof Load) {
      const file = stringLiteral(`./${value.name}.${this.kind}`);
      // Jest cannot run import() in CommonJS.
      return this.kind === 'mjs'
        ? `() => import(${file})`
        : `() => Promise.resolve().then(() => require(${file}))`;
    }
    if (value instanceof Call) {
      const count = value.args.findLastIndex((argument) => argument !== undefined) + 1;
      return `${this.use(value.name)}(${this.list(value.args.slice(0, count))})`;
    }
    const fields = Object.entries(value)
      .filter(([name, field]) => field !== undefined && name !== '__proto__')
      .map(([name, field]) => `${stringLiteral(name)}: ${this.expression(field)}`);
    return `{${fields.join(', ')}}`;
  }

  /** The whole module: `body`, then the export of the declaration called `exported`. */
  finish(body: string, exported: string): string {
    const names = [...this.imports].sort().join(', ');
    const runtime = '"@callerinfo/runtime/v1"';
    return this.kind === 'mjs'
      ? `${HEADER}${UNCOUNTED}import { ${names} } from ${runtime};\n\n${body}\nexport { ${exported} };\n`
      : `${HEADER}${UNCOUNTED}${UNLINTED}"use strict";\nconst { ${names} } = require(${runtime});\n\n${body}\nexports.${exported} = ${exported};\n`;
  }

  private list(values: readonly unknown[]): string {
    return values.map((value) => this.expression(value)).join(', ');
  }

  /** Pairs, not an object, so that `__proto__` is a key like any other. */
  private lines(map: ReadonlyMap<unknown, unknown>): string {
    return `[${Array.from(map, (pair) => `\n  ${this.expression(pair)},`).join('')}\n]`;
  }
}
