// The modules that one compiled file can reach: found, read and extracted on demand.
import path from 'node:path';
import { FORMAT, RUNTIME, syntaxOf } from '../declare/file-names.js';
import {
  type Import,
  member,
  type Module,
  type Name,
  type Place,
  plainName,
  type Term,
  UNKNOWN,
} from '../declare/terms.js';
import { builtinModule, isBuiltin } from '../declare/types/builtins.js';
import { isFramework } from '../declare/types/frameworks.js';
import { messages } from '../diagnostics/messages.js';
import type { Problem, SettingAdvice } from '../diagnostics/reporter.js';
import type { Candidate, Imported, World } from '../resolve/world.js';
import { autoImported } from './auto-imports.js';
import { Imports, type ImportSettings } from './imports.js';
import type { Inputs } from './inputs.js';
import { readImported } from './module-files.js';
import { packageOf } from './packages.js';
import { isInstalled, relativeFile } from './paths.js';
import { codeBeside, declarationBeside } from './resolver/declarations.js';

const NOT_READ: Imported = { candidates: [] };

export class Modules implements World {
  readonly globals: Module | undefined;
  /** The problems with imports since the caller last emptied this list. */
  readonly problems: Problem[] = [];
  /** What is wrong with the project's settings, by the file that holds them. */
  readonly remarks = new Map<string, SettingAdvice>();
  readonly #loaded = new Map<string, Imported>();
  /**
   * Holds each module for the whole compilation. The shared cache may drop a file meanwhile, and
   * reading it again would give its classes new identities.
   */
  readonly #modules = new Map<string, Module | Error>();
  readonly #imports: Imports;

  constructor(
    private readonly inputs: Inputs,
    /** The file being compiled. An import cycle must find this text, not the one on disk. */
    private readonly own: Module | undefined,
    private readonly root: string,
    private readonly settings: ImportSettings,
    /** Whether to read packages that have not opted in. */
    includeNonOptedInPackages = false,
  ) {
    if (own) this.#modules.set(own.file, own);
    this.#imports = new Imports(inputs, settings, includeNonOptedInPackages);
    this.globals = this.#imports.annotated.get('');
  }

  load(request: Import): Imported {
    const { specifier, importer, style } = request;
    if (specifier === RUNTIME || specifier === FORMAT) {
      return { candidates: [{ code: builtinModule(specifier) }] };
    }
    // One builtin module may name another.
    if (isBuiltin(importer)) return { candidates: [{ types: builtinModule(specifier) }] };
    return this.#once(`${importer}\0${specifier}\0${style}`, () => this.#open(request));
  }

  autoImport({ name, scope }: Name): Term | undefined {
    const specifier = this.settings.resolution.autoImports;
    if (!autoImported(this.inputs, specifier).includes(plainName(name))) return undefined;
    let top = scope;
    while (top.parent?.parent) top = top.parent;
    const owner = [...this.#modules.values()].find(
      (module) => 'scope' in module && module.scope === top,
    );
    if (!specifier || !owner || !('scope' in owner) || isInstalled(owner.file)) return undefined;
    const module = { kind: 'import', specifier, importer: owner.file, style: 'import' } as const;
    const term = member({ kind: 'interop', module }, name);
    return owner.mayBind?.(name) ? { kind: 'union', options: [term, UNKNOWN] } : term;
  }

  counterparts(declarationFile: string): readonly Imported[] {
    const sibling = this.#once(declarationFile, () => {
      const file = codeBeside(declarationFile);
      const code = this.inputs.kind(file) === 'file' ? this.#read(file) : undefined;
      return { candidates: [{ code, types: this.#read(declarationFile) }] };
    });
    // A bundled package has one JavaScript file for its many declaration files, or one for each host.
    const specifier = packageOf(this.inputs, path.dirname(declarationFile))?.name;
    if (!specifier) return [sibling];
    // Nobody wrote these imports, so their problems are not reported.
    const problemCount = this.problems.length;
    const entries = (['import', 'require'] as const).map((style) =>
      this.load({ kind: 'import', specifier, importer: declarationFile, style }),
    );
    this.problems.length = problemCount;
    return [...entries, sibling];
  }

  willCompile({ file }: Place): 'yes' | 'perhaps' | 'no' {
    const rootOf = (of: string): string | undefined =>
      packageOf(this.inputs, path.dirname(of))?.root;
    if (this.own && rootOf(file) === rootOf(this.own.file)) return 'yes';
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

  #open(request: Import): Imported {
    const { specifier } = request;
    const { choices, broken, problem, annotated } = this.#imports.find(request);
    for (const advice of broken) this.remarks.set(advice.file, advice);
    if (problem) this.problems.push(problem);
    const candidates = choices.map(({ code, types }): Candidate => ({
      code: this.#read(code),
      types: this.#read(types),
    }));
    const isRead = candidates.some(({ code, types }) => code ?? types);
    if (!isRead && isFramework(specifier)) {
      return { candidates: [{ types: builtinModule(specifier) }], annotated };
    }
    const files = [...new Set(choices.flatMap(({ code }) => code ?? []))];
    if (files.length < 2) return { candidates, annotated };
    const shown = files.map((file) =>
      path.isAbsolute(file) ? relativeFile(this.root, file) : file,
    );
    return { candidates, annotated, fork: { specifier, files: shown } };
  }

  #read(file: string | undefined): Module | undefined {
    if (!file) return undefined;
    let module = this.#modules.get(file);
    if (!module) {
      if (!this.#imports.reads(file)) return undefined;
      this.#modules.set(file, (module = readImported(this.inputs, file)));
    }
    if ('scope' in module) return module;
    this.#report(messages.unreadable(relativeFile(this.root, file), module.message));
    return undefined;
  }
}
