// What compiled calls refer to: imports of the runtime, a function for the file and one for each site.
//
//   import { site as _site } from '@callerinfo/runtime/v1';
//   function _caller(line, column, member, className) {
//     return _site('shop', '1.0.0', 'src/cart.ts', line, column, member, className);
//   }
//   function _at() { return _at.value || (_at.value = _caller(12, 5, 'add', 'Cart')); }
//   log('added', _at());
//
// Functions are hoisted, so a site works before its module's body has run. V8 treats a property that
// is set once as a constant. And the call itself assigns nothing, which React Compiler insists on.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type * as Format from '@callerinfo/runtime/v1';
import { FORMAT } from '../declare/types/builtins.js';
import type { Origin } from '../sites/origin.js';
import type { Site } from '../sites/plan.js';

export interface Linking {
  readonly style: 'import' | 'require';
  readonly needsLocations: boolean;
  /** The specifier of a package's `.callerinfo/` folder. */
  tablesOf(origin: Origin): string;
}

const PARAMS = ['line', 'column', 'member', 'className'];

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

export class Names {
  /** Specifier → exported name → local name. */
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #factories = new Map<Origin, string>();
  readonly #functions: t.FunctionDeclaration[] = [];
  readonly #callers = new Map<Site, string>();
  readonly #counts = new Map<string, number>();
  /** The sources of the imports of tables, which end in `.mjs` or `.cjs`. */
  readonly tableSources: t.StringLiteral[] = [];

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly linking: Linking,
    /** Jest lets a `jest.mock` factory use outer names only if they start with `mock`. */
    private readonly forJestMock: boolean,
  ) {}

  /** Like `generateUid`, which would count from 1 again for each of a file's thousands of sites. */
  fresh(hint: string): string {
    const { scope } = this.program;
    for (;;) {
      const count = (this.#counts.get(hint) ?? 0) + 1;
      this.#counts.set(hint, count);
      const name = `${this.forJestMock ? 'mock' : ''}_${hint}${count > 1 ? count : ''}`;
      if (!scope.hasReference(name) && !scope.hasGlobal(name) && !scope.hasUid(name)) return name;
    }
  }

  runtime(name: keyof typeof Format, ...args: t.Expression[]): t.CallExpression {
    return t.callExpression(this.#imported(FORMAT, name), args);
  }

  /** The expression that gives a site's one `Caller`. */
  callerAt(site: Site): t.Expression {
    const name = remembered(this.#callers, site, () => {
      const { origin, line, column, member, className } = site;
      const names = className ? [member, className] : member ? [member] : [];
      const args = [line, column, ...names].map((value) => t.valueToNode(value));
      const factory = remembered(this.#factories, origin, () => this.#declareFactory(origin));
      return this.#declareOnce('at', t.callExpression(t.identifier(factory), args));
    });
    return t.callExpression(t.identifier(name), []);
  }

  /** The expression that gives a site's one `Resources`. */
  resourcesAt(site: Site): t.Expression {
    const link = this.#imported(this.linking.tablesOf(site.origin), 'resourcesFor');
    const name = this.#declareOnce('from', t.callExpression(link, [this.callerAt(site)]));
    return t.callExpression(t.identifier(name), []);
  }

  #imported(specifier: string, name: string): t.Identifier {
    const names = remembered(this.#imports, specifier, () => new Map<string, string>());
    return t.identifier(remembered(names, name, () => this.fresh(name)));
  }

  #declareFactory(origin: Origin): string {
    const params = (): t.Identifier[] => PARAMS.map((param) => t.identifier(param));
    const where = [origin.name, origin.version, origin.file].map((text) => t.stringLiteral(text));
    return this.#declare(
      this.fresh('caller'),
      params(),
      this.runtime('site', ...where, ...params()),
    );
  }

  #declareOnce(hint: string, value: t.Expression): string {
    const name = this.fresh(hint);
    const kept = (): t.MemberExpression =>
      t.memberExpression(t.identifier(name), t.identifier('value'));
    return this.#declare(
      name,
      [],
      t.logicalExpression('||', kept(), t.assignmentExpression('=', kept(), value)),
    );
  }

  #declare(name: string, params: t.Identifier[], result: t.Expression): string {
    const body = t.blockStatement([t.returnStatement(result)]);
    const declaration = t.functionDeclaration(t.identifier(name), params, body);
    // Not otherwise, because coverage tools count every function that has a location.
    const { loc } = this.program.node;
    if (this.linking.needsLocations && loc) declaration.loc = { ...loc, end: loc.start };
    this.#functions.push(declaration);
    return name;
  }

  /** The statements that declare every name handed out. They go first in the file. */
  declarations(): t.Statement[] {
    const imports = [...this.#imports].flatMap(([specifier, names]) =>
      this.#declareImports(specifier, names),
    );
    return [...imports, ...this.#functions];
  }

  #declareImports(specifier: string, names: ReadonlyMap<string, string>): t.Statement[] {
    const isEsm = this.linking.style === 'import';
    const source = (): t.StringLiteral => {
      if (specifier === FORMAT) return t.stringLiteral(specifier);
      const literal = t.stringLiteral(`${specifier}/index.${isEsm ? 'mjs' : 'cjs'}`);
      this.tableSources.push(literal);
      return literal;
    };
    const pairs = [...names].map(
      ([name, local]) => [t.identifier(local), t.identifier(name)] as const,
    );
    if (isEsm) {
      return [
        t.importDeclaration(
          pairs.map((pair) => t.importSpecifier(...pair)),
          source(),
        ),
      ];
    }
    return pairs.map(([local, name]) => {
      const module = t.callExpression(t.identifier('require'), [source()]);
      return t.variableDeclaration('var', [
        t.variableDeclarator(local, t.memberExpression(module, name)),
      ]);
    });
  }
}
