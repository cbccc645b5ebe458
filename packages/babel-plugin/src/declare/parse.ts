import { parse, type ParserPlugin } from '@babel/parser';
import type { Source } from './context.js';
import { isDeclarationFile } from './source/esm.js';
import type { Module } from './terms.js';

export function syntaxOf(file: string): Module['syntax'] {
  return /\.[cm]?tsx?$/.test(file) ? 'typescript' : 'javascript';
}

/** The syntax that a file of this name may use, when no Babel config says. */
export function parserPluginsFor(file: string): ParserPlugin[] {
  const common: ParserPlugin[] = [
    'decorators',
    'decoratorAutoAccessors',
    'explicitResourceManagement',
  ];
  if (syntaxOf(file) === 'javascript') return [...common, 'jsx', 'flow'];
  const typescript: ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
  return file.endsWith('x') ? [...common, typescript, 'jsx'] : [...common, typescript];
}

/** Parses a module that we only read. Mistakes that do not hide its meaning are its own business. */
export function parseSource(file: string, code: string): Source {
  const ast = parse(code, {
    sourceType: 'module',
    errorRecovery: true,
    attachComment: false,
    plugins: [...parserPluginsFor(file), 'exportDefaultFrom'],
  });
  return { file, code, ast, syntax: syntaxOf(file) };
}
