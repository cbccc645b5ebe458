// What a declaration that the checker found asks of its callers.
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { analyseCode, type Setup } from '../project/analyse.js';
import type { Ts } from './programs.js';

type Signature = TypeScript.SignatureDeclaration;

/** The indexes of the parameters to fill. `ALWAYS` is among them when no argument can stand in. */
export type Wants = readonly number[];
const ALWAYS = Infinity;

const MARKER = /^(caller(File|Member|Line|Resources)?|argumentText)$/;

export class Wishes {
  readonly #known = new Map<TypeScript.Node, Wants>();

  constructor(
    private readonly ts: Ts,
    private readonly program: TypeScript.Program,
  ) {}

  of(declaration: Signature, setup: Setup): Wants {
    let wants = this.#known.get(declaration);
    if (!wants) {
      this.#known.set(declaration, []);
      wants = [
        ...this.#written(declaration),
        ...this.#published(declaration, setup),
        ...this.#forwarded(declaration, setup),
      ];
      this.#known.set(declaration, wants);
    }
    return wants;
  }

  /** The declaration that a call reaches, if the call leaves open something that it asks for. */
  unanswered(
    call: TypeScript.CallExpression | TypeScript.NewExpression,
    setup: Setup,
  ): Signature | undefined {
    const { ts } = this;
    const checker = this.program.getTypeChecker();
    let declaration = checker.getResolvedSignature(call)?.declaration;
    let args: readonly TypeScript.Node[] = call.arguments ?? [];
    const callee = call.expression;
    const isBuiltin =
      declaration && this.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
    if (
      isBuiltin &&
      ts.isPropertyAccessExpression(callee) &&
      /^(call|apply)$/.test(callee.name.text)
    ) {
      declaration = checker
        .getTypeAtLocation(callee.expression)
        .getNonNullableType()
        .getCallSignatures()[0]?.declaration;
      const list = args[1];
      args =
        callee.name.text === 'call'
          ? args.slice(1)
          : list && ts.isArrayLiteralExpression(list)
            ? list.elements
            : [];
    }
    if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
    const isOpen = (index: number): boolean =>
      !args[index] || args[index].getText() === 'undefined';
    return this.of(declaration, setup).some(isOpen) ? declaration : undefined;
  }

  /** Markers and tags. An overload also has those of its implementation. */
  #written(declaration: Signature): Wants {
    const { ts } = this;
    const symbol =
      declaration.name && this.program.getTypeChecker().getSymbolAtLocation(declaration.name);
    const implementation =
      symbol?.declarations?.filter(ts.isFunctionLike).filter((one) => 'body' in one && one.body) ??
      [];
    return [declaration, ...implementation].flatMap((one) => {
      const holders = ts.isFunctionTypeNode(one) ? [one, one.parent] : [one];
      const tags = holders.flatMap((holder) => ts.getJSDocTags(holder));
      if (tags.some(({ tagName }) => tagName.text === 'conditional')) return [ALWAYS];
      const tagged = tags
        .filter(({ tagName }) => MARKER.test(tagName.text))
        .map(({ comment }) => ts.getTextOfJSDocComment(comment)?.split(/\s/)[0]);
      return one.parameters
        .filter(({ name }) => name.getText() !== 'this')
        .flatMap((parameter, index) => {
          if (
            !tagged.includes(parameter.name.getText()) &&
            !this.#isMarker(parameter.initializer)
          ) {
            return [];
          }
          return parameter.dotDotDotToken ? ALWAYS : index;
        });
    });
  }

  #isMarker(value: TypeScript.Expression | undefined): boolean {
    if (!value || !this.ts.isCallExpression(value)) return false;
    const declaration = this.program.getTypeChecker().getResolvedSignature(value)?.declaration;
    if (!declaration || !this.ts.isFunctionDeclaration(declaration)) return false;
    const inRuntime = /[/+]runtime\/dist\//.test(declaration.getSourceFile().fileName);
    return inRuntime && MARKER.test(declaration.name?.text ?? '');
  }

  /** A `.d.ts` file shows no markers. So the plugin is asked about a call that it cannot miss. */
  #published(declaration: Signature, setup: Setup): Wants {
    const { ts } = this;
    const source = declaration.getSourceFile();
    if (!source.isDeclarationFile || !ts.isExternalModule(source)) return [];
    const isConstructor = ts.isConstructorDeclaration(declaration);
    if (!isConstructor && !declaration.parameters.at(-1)?.questionToken) return [];

    const member = ts.isFunctionTypeNode(declaration) ? declaration.parent : declaration;
    const owner = ts.isClassDeclaration(member.parent) ? member.parent : undefined;
    const named = (owner ?? member) as TypeScript.Declaration;
    const flags = ts.getCombinedModifierFlags(named);
    const name =
      flags & ts.ModifierFlags.Default ? 'default' : ts.getNameOfDeclaration(named)?.getText();
    if (!name) return [];
    let call = isConstructor ? 'new X()' : 'X()';
    if (owner && !isConstructor) {
      const isStatic =
        ts.getCombinedModifierFlags(member as TypeScript.Declaration) & ts.ModifierFlags.Static;
      call = `${isStatic ? 'X' : '(0 as X)'}[${JSON.stringify(ts.getNameOfDeclaration(member as TypeScript.Declaration)?.getText())}]()`;
    }
    const specifier = source.fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
    const probe = `import { ${JSON.stringify(name)} as X } from ${JSON.stringify(specifier)}; ${call};`;
    const { sites } = analyseCode(probe, path.join(setup.root, 'probe.ts'), setup);
    return (sites[0]?.arguments ?? []).map(({ kind, index }) =>
      kind === 'rest' || kind === 'forward' ? ALWAYS : index,
    );
  }

  /** A subclass's constructor wants whatever its `super(…)` leaves open. */
  #forwarded(declaration: Signature, setup: Setup): Wants {
    const { ts } = this;
    const isOpenSuper = (node: TypeScript.Node): boolean | undefined =>
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword
        ? this.unanswered(node, setup) !== undefined
        : !ts.isClassLike(node) && ts.forEachChild(node, isOpenSuper);
    return ts.isConstructorDeclaration(declaration) &&
      declaration.body &&
      isOpenSuper(declaration.body)
      ? [ALWAYS]
      : [];
  }
}
