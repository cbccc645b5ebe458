// How a compiled file reaches the runtime and its package's tables.
import type { ModuleKind } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import type { Extracted } from '../declare/extract.js';
import { unguarded } from '../declare/scope.js';
import { FORMAT } from '../declare/file-names.js';
import { hashOf } from '../files/stamps.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { specifierOf, tablesSpecifier } from '../files/paths.js';
import type { Tables } from '../files/resources.js';
import { type Loading, type Location, LOCATION_NAME } from '../job.js';
import type { Site } from '../sites/site.js';
import type { Origin } from '../sites/origin.js';
import { type Linking, literal } from './names.js';
import type { PlanInput } from './plan.js';
import type { FileLinks } from './linked-files.js';
import { type Needs, type Texts, textsFor } from './linked-texts.js';

const LOCATIONS: Record<Location, string> = {
  'import.meta.url': 'import.meta.url',
  'import.meta.filename': 'import.meta.filename',
  defined: LOCATION_NAME,
  __filename: 'typeof __filename === "string" && __filename',
  none: '""',
};

export class Linker implements Linking {
  /** The packages whose tables the output imports. */
  readonly linked = new Set<string>();
  /** What our names start with. Those of a classic script are global. */
  readonly prefix: string;
  readonly files: FileLinks;
  readonly location: string;
  readonly #kind: ModuleKind;
  readonly #inlineRuntime: Loading['inlineRuntime'];
  readonly #isImport: boolean;
  readonly #hoister: string | undefined;

  constructor(
    private readonly inputs: Inputs,
    private readonly loading: Loading,
    private readonly target: PlanInput,
    private readonly tables: Tables,
    private readonly needs: Needs,
    linkFiles: (kind: ModuleKind) => FileLinks,
  ) {
    const isScript = target.extracted.module.format === 'script';
    this.#inlineRuntime = isScript ? loading.inlineRuntime : undefined;
    const { name, file } = target.actions[0]?.site.origin ?? {};
    this.prefix = this.#inlineRuntime ? `_${hashOf(`${name}/${file}`).slice(0, 8)}` : '';
    this.#isImport = this.#takesImports();
    this.#hoister =
      this.#isImport && !loading.makesCommonJs ? hoisterIn(target.extracted) : undefined;
    const isEsm = this.#isImport && !loading.makesCommonJs && !target.filename.endsWith('.cts');
    this.#kind = isEsm ? 'mjs' : 'cjs';
    const { esm = 'import.meta.url', cjs = '__filename' } = loading.location ?? {};
    this.location = LOCATIONS[isEsm ? esm : cjs];
    this.files = linkFiles(this.#kind);
  }

  importOf(specifier: string, names: readonly (readonly [string, string])[]): string {
    const source = literal(specifier);
    const list = (between: string): string => names.map((pair) => pair.join(between)).join(', ');
    if (this.#inlineRuntime && specifier === FORMAT) {
      return `var { ${list(': ')} } = ${this.#inlineRuntime()};`;
    }
    if (this.#hoister) {
      return `const { ${list(': ')} } = await ${this.#hoister}.hoisted(() => import(${source}));`;
    }
    if (this.#isImport) return `import { ${list(' as ')} } from ${source};`;
    return names.map(([name, local]) => `var ${local} = require(${source}).${name};`).join(' ');
  }

  textsOf(origin: Origin): Texts | undefined {
    return textsFor(this.needs, origin);
  }

  filesOf(site: Site): ReturnType<Linking['filesOf']> {
    const links = this.files.get(site);
    const modules = [...new Set(links?.flatMap(({ module }) => module ?? []))];
    return links && { modules, readsAny: links.length > 0 };
  }

  tablesOf({ root }: Origin, module: string): string {
    const { loading } = this;
    const { filename } = this.target;
    const { sourceRoot, outDir } = this.tables.of(root)?.settings ?? {};
    const isMoved = sourceRoot !== undefined && outDir && loading.writesFiles;
    const folder = tablesSpecifier(root, filename, isMoved ? { sourceRoot, outDir } : undefined);
    const index = `${folder}/${module}.${this.#kind}`;
    this.linked.add(root);
    return loading.tablesLoader ? `${specifierOf(filename, loading.tablesLoader)}!${index}` : index;
  }

  #takesImports(): boolean {
    const { loading } = this;
    const { filename } = this.target;
    const { format } = this.target.extracted.module;
    if (format === 'esm' || /\.m[jt]s$/.test(filename)) return true;
    if (format === 'commonjs' || /\.c[jt]s$/.test(filename)) return false;
    // A file without any module syntax.
    return (
      loading.takesImports ??
      packageOf(this.inputs, path.dirname(filename))?.manifest.type === 'module'
    );
  }
}

/** Vitest runs what is in `vi.hoisted` before any import, so ours has to be in one too. */
function hoisterIn({ notes }: Extracted): string | undefined {
  for (const { term } of notes.calls) {
    const { callee } = term;
    const object =
      callee.kind === 'member' && callee.name === 'hoisted' && unguarded(callee.object);
    if (object && object.kind === 'name' && /^(vi|vitest)$/.test(object.name)) return object.name;
  }
  return undefined;
}
