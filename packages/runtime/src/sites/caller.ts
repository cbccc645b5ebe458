import { countIn } from './arguments.js';

/** Where a call stands in the source as written. Frozen, and one object per site. */
export interface Caller {
  /** The nearest `package.json` that has a name. Both fields are `''` when there is none. */
  readonly package: { readonly name: string; readonly version: string };
  /** Relative to the package, with `/` on every system. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
  /** The enclosing function, method, field or module-level variable, else `''`. */
  readonly member: string;
  /** The nearest enclosing class, else `''`. */
  readonly className: string;
  /** `false` only on `unknownCaller`. */
  readonly known: boolean;
  /** For example `shop/src/cart.ts:12:5`. */
  toString(): string;
}

/** Registered, so that every copy of the runtime knows the others' callers. */
const BRAND = /* @__PURE__ */ Symbol.for('callerinfo.caller');

function describe(this: Caller): string {
  const { name } = this.package;
  return this.known
    ? `${name && `${name}/`}${this.file}:${this.line}:${this.column}`
    : '<unknown caller>';
}

/** Makes the `Caller` of one site. Compiled code calls this once per site and keeps the result. */
export function site(
  name: string,
  version: string,
  file: string,
  line: number,
  column: number,
  member = '',
  className = '',
  known = true,
): Caller {
  return Object.freeze(
    Object.defineProperties(
      { package: Object.freeze({ name, version }), file, line, column, member, className, known },
      { [BRAND]: { value: true }, toString: { value: describe } },
    ),
  );
}

/** What `caller()` gives when the call was not compiled by the plugin. */
export const unknownCaller: Caller = /* @__PURE__ */ site('', '', '', 0, 0, '', '', false);

/** Whether `value` is a `Caller`, from this copy of the runtime or another. */
export function isCaller(value: unknown): value is Caller {
  return (value as { [BRAND]?: unknown } | null | undefined)?.[BRAND] === true;
}

/** Makes a `Caller` for tests. Fields that are left out are `''` or `0`. */
export function createCaller(
  fields: Partial<Pick<Caller, 'file' | 'line' | 'column' | 'member' | 'className'>> & {
    readonly package?: Partial<Caller['package']>;
  } = {},
): Caller {
  const { file = '', line = 0, column = 0, member, className } = fields;
  const { name = '', version = '' } = fields.package ?? {};
  return site(name, version, file, line, column, member, className);
}

/**
 * Removes every trailing `Caller` from the rest array of a variadic function and returns the first
 * of them, so that one passed by hand wins over the injected one. With none, `unknownCaller`.
 */
export function takeCaller(args: unknown[]): Caller {
  let first = unknownCaller;
  if (countIn(args[args.length - 1]) !== undefined) args.pop();
  while (isCaller(args[args.length - 1])) first = args.pop() as Caller;
  return first;
}
