// What compiled calls refer to: imports of the runtime, and one small function per source file.
//
//   import { site as _site } from '@callerinfo/runtime/v1';
//   function _caller(id, line, column, member, className) {
//     return _caller[id] || (_caller[id] = _site('shop', '1.0.0', 'src/cart.ts', line, column, member, className));
//   }
//   log('added', _caller(0, 12, 5, 'add', 'Cart'));
//
// A function declaration is hoisted and keeps its own cache, so it works before the module's body has run.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type * as Format from '@callerinfo/runtime/v1';
import { FORMAT } from '../declare/builtins.js';
import type { Origin } from '../sites/origin.js';
import type { Site } from '../sites/plan.js';

export interface Linking {
  readonly style: 'import' | 'require';
  readonly needsLocations: boolean;
  /** The specifier of a package's `.callerinfo/` folder. */
  tablesOf(origin: Origin): string;
}

type Factory = 'caller' | 'resources';

const PARAMS = ['id', 'line', 'column', 'member', 'className'];

export class Names {
  /** Specifier → exported name → local name. */
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #functions: t.FunctionDeclaration[] = [];
  readonly #factories = new Map<Origin, Partial<Record<Factory, string>>>();
  readonly #ids = new Map<Site, number>();
  /** The sources of the imports of tables, which end in `.mjs` or `.cjs`. */
  readonly tableSources: t.StringLiteral[] = [];

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly linking: Linking,
    /** Jest lets a `jest.mock` factory use outer names only if they start with `mock`. */
    private readonly forJestMock: boolean,
  ) {}

  fresh(hint: string): string {
    const uid = this.program.scope.generateUid(hint);
    if (!this.forJestMock) return uid;
    const name = `mock${uid}`;
    return this.program.scope.hasReference(name) ? this.fresh(hint) : name;
  }

  runtime(name: keyof typeof Format, ...args: t.Expression[]): t.CallExpression {
    return t.callExpression(this.#imported(FORMAT, name), args);
  }

  /** The expression that gives a site's one `Caller`, or its one `Resources`. */
  valueAt(site: Site, factory: Factory): t.CallExpression {
    const id = this.#ids.get(site) ?? this.#ids.size;
    this.#ids.set(site, id);
    const names = site.className ? [site.member, site.className] : site.member ? [site.member] : [];
    const args = [id, site.line, site.column, ...names].map((value) => t.valueToNode(value));
    return t.callExpression(this.#factory(site.origin, factory), args);
  }

  #imported(specifier: string, name: string): t.Identifier {
    const names = this.#imports.get(specifier) ?? new Map<string, string>();
    const local = names.get(name) ?? this.fresh(name);
    this.#imports.set(specifier, names.set(name, local));
    return t.identifier(local);
  }

  #factory(origin: Origin, factory: Factory): t.Identifier {
    const made = this.#factories.get(origin) ?? {};
    this.#factories.set(origin, made);
    if (made[factory]) return t.identifier(made[factory]);
    const name = (made[factory] = this.fresh(factory));

    const params = (): t.Identifier[] => PARAMS.map((param) => t.identifier(param));
    const where = [origin.name, origin.version, origin.file].map((text) => t.stringLiteral(text));
    const value =
      factory === 'caller'
        ? this.runtime('site', ...where, ...params().slice(1))
        : t.callExpression(this.#imported(this.linking.tablesOf(origin), 'resourcesFor'), [
            t.callExpression(this.#factory(origin, 'caller'), params()),
          ]);
    const cached = (): t.MemberExpression =>
      t.memberExpression(t.identifier(name), t.identifier('id'), true);
    const result = t.logicalExpression(
      '||',
      cached(),
      t.assignmentExpression('=', cached(), value),
    );
    const body = t.blockStatement([t.returnStatement(result)]);
    const declaration = t.functionDeclaration(t.identifier(name), params(), body);
    // Not otherwise, because coverage tools count every function that has a location.
    const { loc } = this.program.node;
    if (this.linking.needsLocations && loc) declaration.loc = { ...loc, end: loc.start };
    this.#functions.push(declaration);
    return t.identifier(name);
  }

  /** The statements that declare every name handed out. They go first in the file. */
  declarations(): t.Statement[] {
    const imports = [...this.#imports].flatMap(([specifier, names]): t.Statement[] => {
      const source = (): t.StringLiteral => {
        if (specifier === FORMAT) return t.stringLiteral(specifier);
        const literal = t.stringLiteral(
          `${specifier}/index.${this.linking.style === 'import' ? 'mjs' : 'cjs'}`,
        );
        this.tableSources.push(literal);
        return literal;
      };
      const pairs = [...names].map(
        ([name, local]) => [t.identifier(local), t.identifier(name)] as const,
      );
      if (this.linking.style === 'import') {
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
    });
    return [...imports, ...this.#functions];
  }
}
