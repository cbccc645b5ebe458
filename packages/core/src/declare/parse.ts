import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { Source } from './context.js';
import { isDeclarationFile, syntaxOf } from './file-names.js';
import type { Module } from './terms.js';

/** Syntax that some hosts already take. */
const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'explicitResourceManagement',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

type Dialect = readonly [Module['syntax'], ParserOptions['sourceType'], ...ParserPlugin[]];

/** First what the file's name promises. Then what else a host can be told to take it for. */
function dialectsOf(file: string): Dialect[] {
  const syntax = syntaxOf(file);
  const typescript: ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
  const usual: ParserPlugin[] =
    syntax === 'javascript'
      ? ['jsx', 'flow']
      : file.endsWith('x')
        ? [typescript, 'jsx']
        : [typescript];
  return [
    [syntax, 'module', 'decorators', ...usual],
    [syntax, 'unambiguous', 'decorators-legacy', ...usual],
    ['javascript', 'unambiguous', 'decorators', 'jsx'],
    ['typescript', 'module', 'decorators-legacy', typescript, 'jsx'],
  ];
}

/** The host judges the syntax, so mistakes that do not hide the meaning are let through. */
export function parseSource(file: string, code: string): Source {
  let failure: unknown;
  for (const [syntax, sourceType, ...plugins] of dialectsOf(file)) {
    try {
      const ast = parse(code, {
        sourceType,
        errorRecovery: true,
        attachComment: false,
        plugins: [...plugins, ...PROPOSALS],
      });
      return { file, code, ast, syntax };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}
