// Where an import leads under one file's settings, and what is wrong with it. This reads no module.
import path from 'node:path';
import { COMPONENT, SOURCE_FILE } from '../declare/file-names.js';
import type { Import, Module } from '../declare/terms.js';
import { annotatedModules } from '../declare/types/annotate.js';
import { messages } from '../diagnostics/messages.js';
import type { Problem, SettingAdvice } from '../diagnostics/reporter.js';
import type { Inputs } from './inputs.js';
import { findInstalled, isReadable } from './packages.js';
import { isInstalled, isPath } from './paths.js';
import { adviceOnRemovedTags } from './removed-tags.js';
import { type ResolvedImport, Resolver } from './resolver/index.js';
import type { Settings } from './settings.js';

/** A specifier that looks like the project's own code, and so ought to be found. */
const OWN_CODE = /^(\.\.?\/|[@~$]\/|#)(?!.*(\?|\.(?![cm]?[jt]sx?$)\w+$))/;
/**
 * Routers generate these modules in another folder. They only name types of packages that we do not
 * read.
 */
const ROUTE_TYPES = /^\.[./]*\/(\$types|\+types\/)/;

export type ImportSettings = Pick<Settings, 'annotate' | 'annotateFrom' | 'resolution' | 'globals'>;

type ImportRequest = Omit<Import, 'kind'>;

export interface Destination extends Pick<ResolvedImport, 'choices'> {
  /** Advice on each tsconfig file that keeps calls through this import from being filled. */
  readonly broken: readonly SettingAdvice[];
  readonly problem: Problem | undefined;
  /** What the `annotate` option declares for the imported module. */
  readonly annotated: Module | undefined;
}

export class Imports {
  /** The modules that the `annotate` option declares, by specifier. Globals are under `''`. */
  readonly annotated: ReadonlyMap<string, Module>;
  readonly #resolver: Resolver;

  constructor(
    private readonly inputs: Inputs,
    private readonly settings: ImportSettings,
    /** Whether to read packages that have not opted in. */
    private readonly includeNonOptedInPackages = false,
  ) {
    this.annotated = annotatedModules(settings.annotate);
    const namesInstalled = [...this.annotated.keys()].some(isInstalled);
    this.#resolver = new Resolver(
      inputs,
      settings.resolution,
      includeNonOptedInPackages || namesInstalled,
    );
  }

  find(request: ImportRequest): Destination {
    const resolved = this.#resolver.resolve(request);
    return {
      choices: resolved.choices,
      broken: [
        ...(resolved.broken ?? []).map(({ file, error }) => ({
          file,
          message: messages.brokenConfig(error),
        })),
        ...resolved.choices.flatMap((choice) => adviceOnRemovedTags(this.inputs, choice)),
      ],
      problem: this.#problemWith(request, resolved),
      annotated: this.#annotationsFor(request, resolved),
    };
  }

  /** Whether the file is a module that we parse. */
  reads(file: string): boolean {
    const isModule = (SOURCE_FILE.test(file) || COMPONENT.test(file)) && path.isAbsolute(file);
    return isModule && (this.includeNonOptedInPackages || isReadable(this.inputs, file));
  }

  #problemWith(request: ImportRequest, { choices, error }: ResolvedImport): Problem | undefined {
    const isLost =
      choices.length === 0 && !isInstalled(request.importer) && this.#oughtToExist(request);
    if (!isLost && !error) return undefined;
    const message = messages.unresolved(request.specifier, error);
    return { code: isLost ? 'unreadable-module' : 'advice', message };
  }

  /**
   * Whether the import names the project's own code or a workspace package, and so cannot be a
   * virtual module.
   */
  #oughtToExist({ specifier, importer }: ImportRequest): boolean {
    const name = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(specifier) ? specifier : undefined;
    const folder = name && findInstalled(this.inputs, path.dirname(importer), name);
    return folder ? !isInstalled(folder) : OWN_CODE.test(specifier) && !ROUTE_TYPES.test(specifier);
  }

  /**
   * A path in `annotate` matches however the file is imported, provided that no host would load
   * another file.
   */
  #annotationsFor(
    { specifier: written, style }: ImportRequest,
    { choices }: ResolvedImport,
  ): Module | undefined {
    for (const [specifier, module] of this.annotated) {
      if (!isPath(specifier)) {
        if (specifier !== '' && specifier === written) return module;
        continue;
      }
      const importer = path.join(this.settings.annotateFrom.folder, 'package.json');
      const named = this.#resolver.resolve({ specifier, importer, style }).choices;
      const isNamed = choices.every(
        ({ code }) => code && named.some((choice) => choice.code === code),
      );
      if (isNamed && choices.length > 0) return module;
    }
    return undefined;
  }
}
