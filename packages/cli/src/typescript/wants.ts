// What a declaration that the checker found asks of its callers.
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { analyseCode } from '../project/analyse.js';
import type { Setup } from '../project/setup.js';
import { ALWAYS, type Call, isOpen, keyOf, reachOf, type Want } from './calls.js';
import type { Ts } from './programs.js';

type Signature = TypeScript.SignatureDeclaration;

type Wants = readonly Want[];

const IN_RUNTIME = /[/+]runtime\/dist\//;
const MARKER = /^(caller(File|Member|Line|Resources|Url)?|argumentText)$/;

export class RequiredArguments {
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
        ...this.#inherited(declaration, setup),
      ];
      this.#known.set(declaration, wants);
    }
    return wants;
  }

  /** The declaration that a call reaches, if the call leaves open something that it asks for. */
  unanswered(call: Call, setup: Setup): Signature | undefined {
    const { ts, program } = this;
    const { signature, args } = reachOf(ts, program, call);
    const declaration = signature?.declaration;
    // For `<Tag />` with a string in `Tag`, the checker makes up a declaration that is in no file.
    if (!signature || !declaration?.parent || ts.isJSDocSignature(declaration)) return undefined;
    if (isLookup(ts, declaration) && !this.#isGlobal(call)) return undefined;
    // What `memo` and `FC` declare says nothing of the props, so their type is searched for tags.
    const props = ts.isJsxOpeningLikeElement(call) && signature.parameters[0];
    const wants = [
      ...this.of(declaration, setup),
      ...(props ? this.#tagsOn(program.getTypeChecker().getTypeOfSymbol(props), 0) : []),
    ];
    return wants.some((want) => isOpen(ts, args, want)) ? declaration : undefined;
  }

  /** Any other `t` that the plugin cannot trace was handed on, and has its texts with it. */
  #isGlobal(call: Call): boolean {
    const callee = this.ts.isCallExpression(call) && call.expression;
    if (!callee || !this.ts.isIdentifier(callee)) return false;
    const [declaration] =
      this.program.getTypeChecker().getSymbolAtLocation(callee)?.declarations ?? [];
    return declaration?.getSourceFile() !== call.getSourceFile();
  }

  /** The declaration that a call reaches, if it has the tag `@trackCaller`. */
  tracked(call: Call): Signature | undefined {
    const { ts, program } = this;
    const declaration =
      ts.isCallExpression(call) && reachOf(ts, program, call).signature?.declaration;
    if (!declaration || !declaration.parent || ts.isJSDocSignature(declaration)) return undefined;
    const { expression } = call;
    // An override's call of its base is left untracked on purpose.
    if (
      ts.isPropertyAccessExpression(expression) &&
      expression.expression.kind === ts.SyntaxKind.SuperKeyword
    ) {
      return undefined;
    }
    const holders = ts.isFunctionTypeNode(declaration)
      ? [declaration, declaration.parent]
      : [declaration];
    const tags = holders.flatMap((holder) => ts.getJSDocTags(holder));
    return tags.some(({ tagName }) => tagName.text === 'trackCaller') ? declaration : undefined;
  }

  /** Markers and tags. An overload also has those of its implementation. */
  #written(declaration: Signature): Wants {
    const { ts } = this;
    const checker = this.program.getTypeChecker();
    const symbol = declaration.name && checker.getSymbolAtLocation(declaration.name);
    const implementation =
      symbol?.declarations
        ?.filter(ts.isFunctionLike)
        .filter((overload) => 'body' in overload && overload.body) ?? [];
    return [declaration, ...implementation].flatMap((signature) => {
      const holders = ts.isFunctionTypeNode(signature)
        ? [signature, signature.parent]
        : [signature];
      const tags = holders.flatMap((holder) => ts.getJSDocTags(holder));
      if (tags.some(({ tagName }) => tagName.text === 'conditional')) return [ALWAYS];
      const tagged = tags
        .filter(({ tagName }) => MARKER.test(tagName.text))
        .map(({ comment }) => ts.getTextOfJSDocComment(comment)?.split(/\s/)[0]);
      const asks = (...names: TypeScript.Node[]): boolean =>
        names.some((name) => tagged.includes(keyOf(name)));
      return parametersOf(signature).flatMap((parameter, index): Wants => {
        const { name, initializer, dotDotDotToken, type } = parameter;
        if (asks(name) || this.#isMarker(initializer)) return [dotDotDotToken ? ALWAYS : { index }];
        const properties = (ts.isObjectBindingPattern(name) ? name.elements : [])
          .map((element) => ({ element, key: element.propertyName ?? element.name }))
          .filter(
            ({ element, key }) => asks(key, element.name) || this.#isMarker(element.initializer),
          )
          .map(({ key }) => ({ index, property: keyOf(key) }));
        const isTyped = type && !this.program.isSourceFileDefaultLibrary(signature.getSourceFile());
        const typed = isTyped ? this.#tagsOn(checker.getTypeFromTypeNode(type), index) : [];
        return [...properties, ...typed];
      });
    });
  }

  /** Tags on the properties of a parameter's type. */
  #tagsOn(type: TypeScript.Type, index: number): Wants {
    const { ts } = this;
    const isTagged = (declaration: TypeScript.Declaration): boolean =>
      ts.isPropertySignature(declaration) &&
      !(declaration.type && ts.isFunctionTypeNode(declaration.type)) &&
      ts.getJSDocTags(declaration).some(({ tagName }) => MARKER.test(tagName.text));
    const plain = type.getNonNullableType();
    return (plain.isUnion() ? [] : plain.getProperties())
      .filter(({ declarations }) => declarations?.some(isTagged))
      .map(({ name }) => ({ index, property: name }));
  }

  #isMarker(value: TypeScript.Expression | undefined): boolean {
    if (!value || !this.ts.isCallExpression(value)) return false;
    const declaration = this.program.getTypeChecker().getResolvedSignature(value)?.declaration;
    if (!declaration || !this.ts.isFunctionDeclaration(declaration)) return false;
    return (
      IN_RUNTIME.test(declaration.getSourceFile().fileName) &&
      MARKER.test(declaration.name?.text ?? '')
    );
  }

  /**
   * A `.d.ts` file shows no markers, so the engine is asked what it would do with a direct call of
   * this declaration.
   */
  #published(declaration: Signature, setup: Setup): Wants {
    const { ts } = this;
    const source = declaration.getSourceFile();
    if (!source.isDeclarationFile || !ts.isExternalModule(source)) return [];
    if (isLookup(ts, declaration)) return [{ index: 2 }];
    const isConstructor = ts.isConstructorDeclaration(declaration);
    const { parameters } = declaration;
    const hasPattern = parameters.some(({ name }) => ts.isObjectBindingPattern(name));
    if (!isConstructor && !hasPattern && !parameters.at(-1)?.questionToken) return [];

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
    return (sites[0]?.arguments ?? []).map(({ kind, index, property }) =>
      kind === 'rest' || kind === 'forward' ? ALWAYS : { index, property },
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

  /** An override wants what its base does, in the places where it has no parameter of its own. */
  #inherited(declaration: Signature, setup: Setup): Wants {
    const { ts } = this;
    const { parent } = declaration;
    if (!ts.isMethodDeclaration(declaration) || !ts.isClassLike(parent)) return [];
    const checker = this.program.getTypeChecker();
    const base = parent.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
      ?.types[0];
    const isStatic = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
    const type = base && checker.getTypeAtLocation(isStatic ? base.expression : base);
    const method = type?.getProperty(keyOf(declaration.name))?.valueDeclaration;
    if (!method || !ts.isMethodDeclaration(method)) return [];
    const arity = parametersOf(declaration).filter((parameter) => !parameter.dotDotDotToken).length;
    return this.of(method, setup).filter(({ index, property }) => index >= arity && !property);
  }
}

/** `t` and `rich` are constants, whose signatures depend on the setting `strict`. */
function isLookup(ts: Ts, declaration: Signature): boolean {
  return (
    ts.isCallSignatureDeclaration(declaration) &&
    IN_RUNTIME.test(declaration.getSourceFile().fileName)
  );
}

function parametersOf({ parameters }: Signature): TypeScript.ParameterDeclaration[] {
  return parameters.filter(({ name }) => name.getText() !== 'this');
}
