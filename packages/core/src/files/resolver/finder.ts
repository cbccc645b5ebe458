// The files that one lookup gives for one specifier, each with its declarations.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { isDeclarationFile, syntaxOf } from '../../declare/file-names.js';
import type { Import } from '../../declare/terms.js';
import { findInstalled, isReadable, packageOf } from '../packages.js';
import { absolute, isPath } from '../paths.js';
import { filesAt, filesNamed, replacementsOf, type Search } from './candidates.js';
import { declarationAt, declarationBeside, declarationIn } from './declarations.js';
import { type PackageTarget, targetsOf } from './package-maps.js';

/** A file that the host may load, and its declarations. Both are real paths; either may be missing. */
export interface Choice {
  /** For a built-in module of Node, or a package that we do not read, this is the specifier. */
  readonly code?: string | undefined;
  readonly types?: string | undefined;
}

export class Finder {
  /** Why a package that is installed gave no file. */
  error: string | undefined;

  constructor(
    private readonly search: Search,
    private readonly style: Import['style'],
    /** Whether to look inside packages that have not opted in. */
    private readonly includeNonOptedInPackages: boolean,
  ) {}

  /**
   * `replaceable` is false for a file that the `browser` field has already put in another file's
   * place.
   */
  find(folder: string, specifier: string, replaceable = true): Choice[] {
    const { inputs } = this.search;
    if (isPath(specifier)) {
      const target = absolute(folder, specifier);
      const files = filesAt(this.search, target);
      // A file has its declarations beside it, unless a folder's `package.json` says otherwise.
      const isBeside = files.some((file) => path.dirname(file) === path.dirname(target));
      return this.#choices(
        files,
        isBeside ? undefined : declarationAt(inputs, target),
        replaceable,
      );
    }
    const original = (): Choice[] =>
      isBuiltin(specifier)
        ? [{ code: specifier }]
        : this.#inPackage(folder, specifier, replaceable);
    return replaceable ? this.#replaced(folder, specifier, original) : original();
  }

  #inPackage(folder: string, specifier: string, replaceable: boolean): Choice[] {
    const { inputs, conditions } = this.search;
    const enters = (root: string): boolean =>
      this.includeNonOptedInPackages ||
      isReadable(inputs, path.join(this.search.inputs.realPath(root), 'package.json'));
    // Most packages do not opt in, and then no condition makes a difference.
    const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
    if (name && !this.includeNonOptedInPackages && packageOf(inputs, folder)?.name !== name) {
      const root = findInstalled(inputs, folder, name);
      if (!root) return [];
      if (!enters(root)) return [{ code: specifier }];
    }
    const styles = ['import', 'require'];
    const given = (conditions ?? []).filter((name) => !styles.includes(name));
    // Babel or a later tool may turn an `import` into a `require`.
    const named = styles.filter((style) => conditions?.includes(style));
    const possible = this.style === 'require' ? ['require'] : named.length > 0 ? named : styles;
    const targets: PackageTarget[] = [];
    for (const style of possible) {
      const found = targetsOf(
        { inputs, folder, specifier, enters },
        [...given, style],
        !conditions,
      );
      this.error ??= found.error;
      targets.push(...found.targets);
      // Without an `exports` or `imports` field on the way, conditions make no difference.
      if (!found.conditional) break;
    }
    return targets.flatMap((target) => this.#atTarget(target, replaceable));
  }

  #atTarget({ path: target, types, unmapped }: PackageTarget, replaceable: boolean): Choice[] {
    const { search } = this;
    if (!path.isAbsolute(target)) return [{ code: target }];
    if (unmapped) {
      const declared = declarationIn(search.inputs, unmapped, target);
      return this.#choices(filesAt(search, target), declared, replaceable);
    }
    // Some bundlers add a missing extension here, and some apply the `browser` field.
    const named = filesNamed(search, target);
    return this.#choices(
      named.length > 0 ? named : filesAt(search, target),
      declarationAt(search.inputs, types ?? target),
      replaceable && search.browser === undefined,
    );
  }

  #choices(files: readonly string[], types: string | undefined, replaceable: boolean): Choice[] {
    if (files.length === 0) return types ? [{ types: this.search.inputs.realPath(types) }] : [];
    return files.flatMap((file) => {
      const own = this.#choice(file, types);
      if (!replaceable) return own;
      // A replacement without declarations of its own takes those of the file that it replaces.
      return this.#replaced(path.dirname(file), file, () => [own]).map((choice) =>
        choice.code && !choice.types && path.isAbsolute(choice.code)
          ? this.#choice(choice.code, own.types)
          : choice,
      );
    });
  }

  #choice(file: string, declared: string | undefined): Choice {
    const code = this.search.inputs.realPath(file);
    if (isDeclarationFile(code)) return { types: code };
    if (syntaxOf(code) === 'typescript') return { code };
    const beside = declarationBeside(code);
    const hasBeside = !declared && beside !== code && this.search.inputs.kind(beside) === 'file';
    const types = hasBeside ? beside : declared;
    return { code, types: types && this.search.inputs.realPath(types) };
  }

  #replaced(folder: string, name: string, original: () => Choice[]): Choice[] {
    const owner = this.search.browser === false ? undefined : packageOf(this.search.inputs, folder);
    if (!owner) return original();
    const { by, surely } = replacementsOf(this.search, owner, name);
    const others = by.flatMap((other) => {
      // `lib/b.js` may be a file here as well as a package.
      const local = this.find(owner.root, `./${other}`, false);
      return local.length > 0 ? local : this.find(owner.root, other, false);
    });
    return surely && (others.length > 0 || by.length === 0) ? others : [...original(), ...others];
  }
}
