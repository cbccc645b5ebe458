// What is known of a module before it is parsed: its words, and where its imports lead.
import path from 'node:path';
import { FORMAT, isDeclarationFile, RUNTIME } from '../declare/file-names.js';
import { Imports, type ImportSettings } from '../files/imports.js';
import type { Inputs } from '../files/inputs.js';
import { packageOf } from '../files/packages.js';
import { isInstalled, isPath } from '../files/paths.js';
import { codeBeside } from '../files/resolver/declarations.js';
import type { Link } from './imports.js';
import { isOnlyCalled } from './statements.js';
import { IMPLEMENTATIONS, INSIDE, keyOf, type AnnotatedImports } from './verdict.js';
import { withoutEscapes, wordsOf } from './words.js';

interface Edge extends Pick<Link, 'taken'> {
  readonly key: string;
  /**
   * The modules that the import may lead to, or `undefined` if it counts as annotated whatever they
   * hold.
   */
  readonly files: readonly string[] | undefined;
}

export interface Outline {
  readonly needsParser: boolean;
  readonly edges: readonly Edge[];
}

/** The exports of a module that may lead to an annotation, or `null` if any may. */
export type AnnotatedExports = readonly string[] | null;

/** With `follows` false, the outline depends on no other file of the project. */
export function outlineOf(
  inputs: Inputs,
  settings: ImportSettings,
  file: string,
  code: string,
  follows = true,
): Outline {
  const { links, needsParser } = wordsOf(file, code, settings.globals);
  const imports = new Imports(inputs, settings);
  const filesBehind = (link: Link): Edge['files'] => {
    if (follows) return choicesOf(imports, link, file)?.filter((choice) => imports.reads(choice));
    if (isPath(link.specifier)) return undefined;
    const found = inputs.make((own) => choicesOf(new Imports(own, settings), link, file));
    if (!found.value?.every(isInstalled)) return undefined;
    inputs.adopt(found);
    return [];
  };
  const edges: Edge[] = links.map((link) => ({
    key: keyOf(link),
    taken: link.taken,
    files: filesBehind(link),
  }));
  if (isDeclarationFile(file) && /\bclass\b/.test(code)) {
    edges.push({
      key: IMPLEMENTATIONS,
      taken: undefined,
      files: follows ? implementationsOf(inputs, imports, file) : undefined,
    });
  }
  return { needsParser, edges };
}

/**
 * The JavaScript behind a `.d.ts` file, as `Modules.counterparts` finds it: beside the file, and at
 * its package's entries.
 */
function implementationsOf(inputs: Inputs, imports: Imports, importer: string): Edge['files'] {
  const sibling = codeBeside(importer);
  const specifier = packageOf(inputs, path.dirname(importer))?.name;
  const entries = (['import', 'require'] as const).flatMap((style) =>
    specifier ? imports.find({ specifier, style, importer }).choices : [],
  );
  return [
    ...(inputs.kind(sibling) === 'file' ? [sibling] : []),
    ...entries.flatMap(({ code = '' }) => (imports.reads(code) ? code : [])),
  ];
}

/**
 * The files that an import may lead to. Returns `undefined`, which counts as annotated, for an
 * import with a problem to report, one that `annotate` names, and an installed package that opts
 * in.
 */
function choicesOf(
  imports: Imports,
  { specifier, style, isInComment }: Link,
  importer: string,
): Edge['files'] {
  if (specifier === RUNTIME || specifier === FORMAT) return undefined;
  // The runtime's other entries have no annotation. Without this rule, a linked copy of it would be
  // searched.
  if (specifier.startsWith(`${RUNTIME}/`)) return [];
  try {
    const { choices, problem, broken, annotated } = imports.find({ specifier, style, importer });
    // Packages often leave out the declarations that their comments name. `callerinfo check` still
    // reports that.
    const isHarmless = isInComment && /^[.#]/.test(specifier);
    if ((problem && !isHarmless) || broken?.length || annotated) return undefined;
    const files = choices.flatMap(({ code, types }) => [code ?? '', types ?? '']).filter(isPath);
    return files.some((file) => isInstalled(file) && imports.reads(file)) ? undefined : files;
  } catch {
    return undefined;
  }
}

/** The exports of these modules that may lead to an annotation, or `undefined` if any may. */
function namesBehind(
  files: readonly string[],
  countsInside: boolean,
  annotatedExportsIn: (file: string) => AnnotatedExports,
): string[] | undefined {
  const names: string[] = [];
  for (const file of files) {
    const annotated = annotatedExportsIn(file);
    if (!annotated) return undefined;
    for (const name of annotated) if (countsInside || name !== INSIDE) names.push(name);
  }
  return names;
}

/**
 * Which imported names may lead to an annotation. Returns `undefined` if nothing in the module can
 * reach one.
 */
export function annotatedImportsOf(
  { needsParser, edges }: Outline,
  annotatedExportsIn: (file: string) => AnnotatedExports,
): AnnotatedImports | undefined {
  const annotatedImports: Record<string, readonly string[]> = {};
  let mayReach = needsParser;
  for (const { key, taken, files } of edges) {
    const all = files && namesBehind(files, key === IMPLEMENTATIONS, annotatedExportsIn);
    const names =
      all?.length && taken
        ? taken.map(({ name }) => name).filter((name) => all.includes(name))
        : all;
    mayReach ||= names?.length !== 0;
    if (names && names.length !== taken?.length) annotatedImports[key] = names.toSorted();
  }
  return mayReach ? annotatedImports : undefined;
}

/**
 * Whether the text shows that the annotated imports are only called, so that no export can pass
 * them on.
 */
export function onlyCallsAnnotatedImports(
  { edges }: Outline,
  annotatedImports: AnnotatedImports,
  written: string,
): boolean {
  const code = withoutEscapes(written);
  return edges.every(({ key, taken }) => {
    const names = annotatedImports[key];
    const annotated = taken?.filter(({ name }) => names?.includes(name) ?? true);
    return (
      names?.length === 0 || annotated?.every(({ local }) => local && isOnlyCalled(code, local))
    );
  });
}
