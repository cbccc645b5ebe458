// A single-file component as one module, whatever its framework.
import type * as t from '@babel/types';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Markup, Source } from '../context.js';
import { type Span, spanOf } from '../notes.js';
import { type Piece, parsePieces } from './pieces.js';

export interface Component extends Pick<
  Markup,
  'left' | 'unquoted' | 'shorthands' | 'movesComments' | 'mayBind'
> {
  /** As an extension: `js`, `ts`, `jsx` or `tsx`. */
  readonly lang: string;
  /** The script that runs once. */
  readonly shared: Span | undefined;
  /** The script that runs for each instance. */
  readonly own: Span | undefined;
  /** The tag that opens a shared script. */
  readonly opening: string;
  /** The template as statements that follow those of `own`. */
  template(own: readonly t.Statement[]): Piece[];
  /** Whether the framework runs this statement of `own` once, as long as there is no shared script. */
  hoists?(statement: t.Statement): boolean;
  legacy?(own: readonly t.Statement[]): Markup['legacy'];
}

/** The project's own parser is the one that will have the file after us. */
export function projectModule<Module>(specifier: string, file: string): Module {
  for (const from of [file, process.cwd() + path.sep]) {
    try {
      return createRequire(from)(specifier) as Module;
    } catch {
      continue;
    }
  }
  throw new Error(`"${specifier}" cannot be loaded from here`);
}

export function sourceOfComponent(file: string, code: string, component: Component): Source {
  const { lang, shared, own, opening, hoists } = component;
  const { left, unquoted, shorthands, movesComments, mayBind } = component;
  const parse = (pieces: readonly Piece[]): t.File => parsePieces(code, lang, pieces);
  const [first, second] = [parse(shared ? [shared] : []), parse(own ? [own] : [])];
  const third = parse(component.template(second.program.body));
  const isImport = ({ type }: t.Node): boolean => type === 'ImportDeclaration';

  // As in a namespace, names there hide those around them, and what is exported stays inside.
  const ast = parsePieces(code, 'ts', ['export {}; namespace $instance {}']);
  const { body: instance } = ast.program.body[1] as { body: t.TSModuleBlock };
  instance.body = [
    ...second.program.body.filter((statement) => !isImport(statement)),
    ...third.program.body,
  ];
  ast.program.body.unshift(...first.program.body, ...second.program.body.filter(isImport));
  ast.comments = [first, second, third].flatMap(({ comments }) => comments ?? []);

  // Vue puts our script right behind the imports of its own, whose last may have no end.
  const isOpenEnded =
    own &&
    isImport(second.program.body.at(-1) ?? ast) &&
    !/[;\n]\s*$/.test(code.slice(own.start, own.end));
  // What we declare must exist once, and not for each instance.
  const prelude = shared
    ? { at: shared.start, before: '', after: '' }
    : { at: code.length, before: isOpenEnded ? `${opening};` : opening, after: '</script>' };
  const syntax = lang.startsWith('ts') ? 'typescript' : 'javascript';
  const hoisted = shared || !hoists ? [] : second.program.body.filter(hoists).map(spanOf);
  const [start, legacy] = [(own ?? shared)?.start, component.legacy?.(second.program.body)];
  const markup = {
    prelude,
    start,
    legacy,
    hoisted,
    unquoted,
    shorthands,
    movesComments,
    mayBind,
    left,
  };
  return { file, code, ast, syntax, markup };
}
