// The modules that one compiled file can reach: found, read and extracted on demand.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { annotatedModules } from '../declare/annotate.js';
import { builtinModule, FORMAT, RUNTIME } from '../declare/builtins.js';
import { isDeclarationFile } from '../declare/esm.js';
import { extract } from '../declare/extract.js';
import { parseSource, syntaxOf } from '../declare/parse.js';
import type { ClassTerm, Import, Module } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Options } from '../options.js';
import type { Imported, World } from '../resolve/world.js';
import { Inputs } from './inputs.js';
import { findInstalled, isReadable, packageOf } from './packages.js';
import { isInstalled, relativeFile } from './paths.js';
import { type Flavour, isPath, resolveFile } from './resolver.js';

const CODE = /\.[cm]?[jt]sx?$/;
/** A specifier that looks like the project's own code, and so ought to be found. */
const OWN_CODE = /^(\.\.?\/|[@~$]\/|#)(?!.*(\?|\.(?![cm]?[jt]sx?$)\w+$))/;
const NOT_READ: Imported = { code: [] };

const readModule = Inputs.cached((inputs, file: string): Module | Error => {
  try {
    return extract(parseSource(file, inputs.read(file))).module;
  } catch (error) {
    return error as Error;
  }
});

function declarationBeside(file: string): string {
  return file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
}

export class Modules implements World {
  readonly globals: Module | undefined;
  /** What went wrong with imports since this was last emptied. */
  readonly problems: string[] = [];
  readonly #annotated: Map<string, Module>;
  readonly #loaded = new Map<string, Imported>();

  constructor(
    private readonly inputs: Inputs,
    /** The file being compiled. An import cycle must find this text, not the one on disk. */
    private readonly own: Module,
    private readonly root: string,
    private readonly options: Required<Options>,
  ) {
    this.#annotated = annotatedModules(options.annotate);
    this.globals = this.#annotated.get('');
  }

  load(request: Import): Imported {
    const { specifier, importer, style } = request;
    if (specifier === RUNTIME || specifier === FORMAT) return { code: [builtinModule(specifier)] };
    return this.#once(`${importer}\0${specifier}\0${style}`, () => ({
      ...this.#find(request),
      annotated: this.#annotationsFor(request),
    }));
  }

  counterparts(declarationFile: string): readonly Imported[] {
    const sibling = this.#once(declarationFile, () => {
      const file = declarationFile.replace(/\.d\.([cm]?)ts$/, '.$1js');
      const code = this.inputs.kind(file) === 'file' ? this.#read(file) : [];
      return { code, types: this.#read(declarationFile)[0] };
    });
    // A bundled package has one JavaScript file for its many declaration files.
    const specifier = packageOf(this.inputs, path.dirname(declarationFile))?.name;
    if (!specifier) return [sibling];
    const entries = (['import', 'require'] as const).map((style) =>
      this.load({ kind: 'import', specifier, importer: declarationFile, style }),
    );
    return [sibling, ...entries];
  }

  willCompile({ place: { file } }: ClassTerm): 'yes' | 'perhaps' | 'no' {
    const rootOf = (of: string): string | undefined =>
      packageOf(this.inputs, path.dirname(of))?.root;
    if (rootOf(file) === rootOf(this.own.file)) return 'yes';
    if (isInstalled(file)) return 'no';
    if (syntaxOf(file) === 'typescript') return 'yes';
    return this.inputs.kind(declarationBeside(file)) === 'file' ? 'no' : 'perhaps';
  }

  #once(key: string, find: () => Imported): Imported {
    let found = this.#loaded.get(key);
    if (!found) {
      try {
        found = find();
      } catch (error) {
        this.problems.push(messages.unreadable('a package', (error as Error).message));
      }
      this.#loaded.set(key, (found ??= NOT_READ));
    }
    return found;
  }

  #resolve({ specifier, importer, style }: Import, flavour?: Flavour): string | undefined {
    const target = this.#unalias(specifier);
    const isSource =
      isPath(target) && syntaxOf(importer) === 'typescript' && !isDeclarationFile(importer);
    return resolveFile(
      this.inputs,
      path.dirname(importer),
      target,
      style,
      flavour ?? (isSource ? 'typescript' : 'node'),
    );
  }

  #unalias(specifier: string): string {
    const [match] = Object.entries(this.options.alias)
      .filter(([prefix]) => `${specifier}/`.startsWith(prefix.replace(/\/?$/, '/')))
      .sort(([a], [b]) => b.length - a.length);
    return match
      ? path.join(path.resolve(this.root, match[1]), specifier.slice(match[0].length))
      : specifier;
  }

  #find(request: Import): Imported {
    const { specifier, importer } = request;
    if (!isPath(specifier) && isBuiltin(this.#unalias(specifier))) return NOT_READ;
    const file = this.#resolve(request);
    if (file && !(CODE.test(file) && isReadable(this.inputs, file))) return NOT_READ;
    if (file && syntaxOf(file) === 'typescript' && !isDeclarationFile(file)) {
      return { code: this.#read(file) };
    }

    const declared = this.#resolve(request, 'types');
    const beside = file && declarationBeside(file);
    const typesFile = [declared, beside].find(
      (candidate) =>
        candidate && syntaxOf(candidate) === 'typescript' && this.inputs.kind(candidate) === 'file',
    );
    const [types] = typesFile ? this.#read(typesFile) : [];
    if (!file && !isInstalled(importer) && !typesFile && this.#oughtToExist(request)) {
      this.problems.push(messages.unresolved(specifier));
    }
    const forBrowsers = isPath(specifier) ? undefined : this.#resolve(request, 'browser');
    const files = new Set([file, forBrowsers].filter((found) => found !== undefined));
    return { code: [...files].flatMap((found) => this.#read(found)), types };
  }

  /** The project's own code, or a workspace package that has not been built. Not a virtual module. */
  #oughtToExist({ specifier, importer }: Import): boolean {
    const name = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(specifier) ? specifier : undefined;
    const folder = name && findInstalled(this.inputs, path.dirname(importer), name);
    return folder ? !isInstalled(folder) : OWN_CODE.test(specifier);
  }

  #read(file: string): Module[] {
    if (!CODE.test(file) || !isReadable(this.inputs, file)) return [];
    const module = file === this.own.file ? this.own : readModule(this.inputs, file);
    if ('scope' in module) return [module];
    this.problems.push(messages.unreadable(relativeFile(this.root, file), module.message));
    return [];
  }

  /** A path in `annotate` is from Babel's root, and matches however the file is imported. */
  #annotationsFor(request: Import): Module | undefined {
    for (const [specifier, module] of this.#annotated) {
      if (!isPath(specifier)) {
        if (specifier !== '' && specifier === request.specifier) return module;
        continue;
      }
      const file = resolveFile(this.inputs, this.root, specifier, request.style, 'node');
      if (file && file === this.#resolve(request)) return module;
    }
    return undefined;
  }
}
