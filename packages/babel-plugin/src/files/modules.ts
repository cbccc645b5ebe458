// The modules that one compiled file can reach: found, read and extracted on demand.
import path from 'node:path';
import { annotatedModules } from '../declare/types/annotate.js';
import { builtinModule, FORMAT, isBuiltin, RUNTIME } from '../declare/types/builtins.js';
import { isFramework } from '../declare/types/frameworks.js';
import { COMPONENT } from '../declare/markup/index.js';
import { syntaxOf } from '../declare/parse.js';
import type { Import, Module, Place } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Problem, Remark } from '../diagnostics/reporter.js';
import type { Candidate, Imported, World } from '../resolve/world.js';
import type { Inputs } from './inputs.js';
import { readImported } from './module-files.js';
import { findInstalled, isReadable, packageOf } from './packages.js';
import { isInstalled, isPath, relativeFile } from './paths.js';
import { declarationBeside } from './resolver/declarations.js';
import { type Resolved, Resolver } from './resolver/index.js';
import type { Settings } from './settings.js';

const CODE = /\.[cm]?[jt]sx?$/;
/** A specifier that looks like the project's own code, and so ought to be found. */
const OWN_CODE = /^(\.\.?\/|[@~$]\/|#)(?!.*(\?|\.(?![cm]?[jt]sx?$)\w+$))/;
/** Routers generate these elsewhere, and they only name types of packages that we do not read. */
const ROUTE_TYPES = /^\.[./]*\/(\$types|\+types\/)/;
const NOT_READ: Imported = { candidates: [] };

export class Modules implements World {
  readonly globals: Module | undefined;
  /** What went wrong with imports since this was last emptied. */
  readonly problems: Problem[] = [];
  /** What is wrong with the project's settings, by the file that holds them. */
  readonly remarks = new Map<string, Remark>();
  readonly #annotated: Map<string, Module>;
  readonly #loaded = new Map<string, Imported>();
  /** The cache may forget a file meanwhile, and its classes must stay the same ones. */
  readonly #modules = new Map<string, Module | Error>();
  readonly #resolver: Resolver;

  constructor(
    private readonly inputs: Inputs,
    /** The file being compiled. An import cycle must find this text, not the one on disk. */
    private readonly own: Module,
    private readonly root: string,
    private readonly settings: Settings,
    /** Whether to read packages that have not opted in. */
    private readonly strangers = false,
  ) {
    this.#modules.set(own.file, own);
    this.#annotated = annotatedModules(settings.annotate);
    this.globals = this.#annotated.get('');
    const namesInstalled = [...this.#annotated.keys()].some(isInstalled);
    this.#resolver = new Resolver(inputs, settings.resolution, strangers || namesInstalled);
  }

  load(request: Import): Imported {
    const { specifier, importer, style } = request;
    if (specifier === RUNTIME || specifier === FORMAT) {
      return { candidates: [{ code: builtinModule(specifier) }] };
    }
    // One builtin module may name another.
    if (isBuiltin(importer)) return { candidates: [{ types: builtinModule(specifier) }] };
    return this.#once(`${importer}\0${specifier}\0${style}`, () => {
      const resolved = this.#resolve(request);
      return {
        ...this.#open(request, resolved),
        annotated: this.#annotationsFor(request, resolved),
      };
    });
  }

  counterparts(declarationFile: string): readonly Imported[] {
    const sibling = this.#once(declarationFile, () => {
      const file = declarationFile.replace(/\.d\.([cm]?)ts$/, '.$1js');
      const code = this.inputs.kind(file) === 'file' ? this.#read(file) : undefined;
      return { candidates: [{ code, types: this.#read(declarationFile) }] };
    });
    // A bundled package has one JavaScript file for its many declaration files, or one for each host.
    const specifier = packageOf(this.inputs, path.dirname(declarationFile))?.name;
    if (!specifier) return [sibling];
    // Nobody wrote these imports, so nothing is said if they lead nowhere.
    const said = this.problems.length;
    const entries = (['import', 'require'] as const).map((style) =>
      this.load({ kind: 'import', specifier, importer: declarationFile, style }),
    );
    this.problems.length = said;
    return [...entries, sibling];
  }

  willCompile({ file }: Place): 'yes' | 'perhaps' | 'no' {
    const rootOf = (of: string): string | undefined =>
      packageOf(this.inputs, path.dirname(of))?.root;
    if (rootOf(file) === rootOf(this.own.file)) return 'yes';
    if (isInstalled(file)) return 'no';
    if (syntaxOf(file) === 'typescript') return 'yes';
    return this.inputs.kind(declarationBeside(file)) === 'file' ? 'no' : 'perhaps';
  }

  isClient({ file }: Place): boolean {
    const module = this.#modules.get(file);
    return !!module && 'scope' in module && !!module.isClient;
  }

  #once(key: string, find: () => Imported): Imported {
    let found = this.#loaded.get(key);
    if (!found) {
      try {
        found = find();
      } catch (error) {
        this.#report(messages.unreadable('a package', (error as Error).message));
      }
      this.#loaded.set(key, (found ??= NOT_READ));
    }
    return found;
  }

  #report(message: string): void {
    this.problems.push({ code: 'unreadable-module', message });
  }

  #resolve(request: Import): Resolved {
    const resolved = this.#resolver.resolve(request);
    for (const { file, error } of resolved.broken ?? []) {
      this.remarks.set(file, { file, message: messages.brokenConfig(error) });
    }
    return resolved;
  }

  #open(request: Import, { choices, error }: Resolved): Imported {
    const { specifier, importer } = request;
    if (choices.length === 0 && !isInstalled(importer) && this.#oughtToExist(request)) {
      this.#report(messages.unresolved(specifier, error));
    } else if (error) {
      this.problems.push({ code: 'advice', message: messages.unresolved(specifier, error) });
    }
    const candidates = choices.map(({ code, types }): Candidate => ({
      code: this.#read(code),
      types: this.#read(types),
    }));
    const isRead = candidates.some(({ code, types }) => code ?? types);
    if (!isRead && isFramework(specifier)) {
      return { candidates: [{ types: builtinModule(specifier) }] };
    }
    const files = [...new Set(choices.flatMap(({ code }) => code ?? []))];
    if (files.length < 2) return { candidates };
    const shown = files.map((file) =>
      path.isAbsolute(file) ? relativeFile(this.root, file) : file,
    );
    return { candidates, fork: { specifier, files: shown } };
  }

  /** The project's own code, or a workspace package that has not been built. Not a virtual module. */
  #oughtToExist({ specifier, importer }: Import): boolean {
    const name = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(specifier) ? specifier : undefined;
    const folder = name && findInstalled(this.inputs, path.dirname(importer), name);
    return folder ? !isInstalled(folder) : OWN_CODE.test(specifier) && !ROUTE_TYPES.test(specifier);
  }

  #read(file: string | undefined): Module | undefined {
    if (!file) return undefined;
    let module = this.#modules.get(file);
    if (!module) {
      if (!(CODE.test(file) || COMPONENT.test(file)) || !path.isAbsolute(file)) return undefined;
      if (!this.strangers && !isReadable(this.inputs, file)) return undefined;
      this.#modules.set(file, (module = readImported(this.inputs, file)));
    }
    if ('scope' in module) return module;
    this.#report(messages.unreadable(relativeFile(this.root, file), module.message));
    return undefined;
  }

  /** A path in `annotate` matches however the file is imported, if no host would load another. */
  #annotationsFor(
    { specifier: written, style }: Import,
    { choices }: Resolved,
  ): Module | undefined {
    if (this.#annotated.size === 0) return undefined;
    const importer = path.join(this.settings.annotateFrom.folder, 'package.json');
    for (const [specifier, module] of this.#annotated) {
      if (!isPath(specifier)) {
        if (specifier !== '' && specifier === written) return module;
        continue;
      }
      const named = this.#resolver.resolve({ specifier, importer, style }).choices;
      const isNamed = choices.every(({ code }) => code && named.some((one) => one.code === code));
      if (isNamed && choices.length > 0) return module;
    }
    return undefined;
  }
}
