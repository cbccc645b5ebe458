import type * as t from '@babel/types';
import { bomOf, withoutBom } from '../bom.js';
import type { Shorthand } from '../context.js';
import { type Span, spanOf as nodeSpan } from '../notes.js';
import { boundNames, field } from '../syntax.js';
import { type Component, projectModule } from './component.js';
import { comment, looped, type Piece, rendered, scoped, used, written } from './pieces.js';
import { blocksIn } from './svelte-blocks.js';

// The parts of Svelte's syntax tree that we read.
type Code = Span & { readonly type: string; readonly typeAnnotation?: Span };
type Codes = 'expression' | 'test' | 'tag' | 'key' | 'context' | 'error' | 'declaration';

interface Fragment {
  readonly nodes: readonly Node[];
}

interface Node
  extends Span, Partial<Record<Codes, Code | null>>, Partial<Record<Fragments, Fragment | null>> {
  readonly type: string;
  readonly name?: string;
  readonly data?: string;
  readonly index?: string;
  /** An attribute's content, or the pattern of `{:then}`. */
  readonly value?: true | Node | readonly Node[] | null;
  readonly attributes?: readonly Node[];
  readonly parameters?: readonly Code[];
}

type Fragments =
  'fragment' | 'consequent' | 'alternate' | 'body' | 'fallback' | 'pending' | 'then' | 'catch';

type Script = { readonly content: Span; readonly start: number } | null | undefined;

interface Compiler {
  readonly VERSION: string;
  parse(code: string, options: object): { fragment: Fragment; instance: Script; module: Script };
}

/** Blocks that declare nothing. One that we have never seen might. */
const PLAIN_BLOCK = /^(If|Key)Block$/;

function fillsSlot({ attributes = [] }: Node): boolean {
  return attributes.some(({ type, name }) => type === 'Attribute' && name === 'slot');
}

/** Attributes such as `{name}` are added to `shorthands`. */
function readTemplate(root: Fragment, code: string, shorthands: Shorthand[]): Piece[] {
  /** With its type, and with a comment before it, which may speak to us. */
  const codeOf = ({ start, end, typeAnnotation }: Code): Piece => {
    const isAfterComment = /\*\/\s*$/.test(code.slice(Math.max(start - 40, 0), start));
    return {
      start: isAfterComment ? code.lastIndexOf('/*', start) : start,
      end: Math.max(end, typeAnnotation?.end ?? 0),
    };
  };
  const params = (...patterns: (Code | null | undefined)[]): Piece[][] =>
    patterns.flatMap((pattern) => (pattern ? [[codeOf(pattern)]] : []));
  const uses = (...values: (Code | null | undefined)[]): Piece[] =>
    values.flatMap((expression) => (expression ? used(codeOf(expression)) : []));
  const blocks = (...fragments: (Fragment | null | undefined)[]): Piece[] =>
    fragments.flatMap((fragment) => (fragment ? ['{', ...fragment.nodes.flatMap(read), '}'] : []));

  function read(node: Node): Piece[] {
    const { type, expression, value, attributes = [] } = node;
    if (type === 'Attribute' && code[node.start] === '{') {
      shorthands.push({ start: node.start, end: node.end, name: node.name ?? '' });
    }
    if (node.declaration) return [codeOf(node.declaration), '\n;'];
    switch (type) {
      case 'Comment':
        return comment(node.data ?? '', node);
      case 'LetDirective':
        return [];
      case 'RenderTag':
        return rendered(...params(expression).flat());
      case 'BindDirective':
        if (expression?.type === 'SequenceExpression') break;
        return expression ? written(codeOf(expression)) : [];
      case 'EachBlock': {
        const item = node.context ? codeOf(node.context) : '$item';
        const body = [...uses(node.key), ...blocks(node.body)];
        const each = scoped(node.index ? [[node.index]] : [], body);
        return [...looped([item], params(expression).flat(), each), ...blocks(node.fallback)];
      }
      case 'AwaitBlock':
        return [
          ...['(async () => { const $result = await (', ...params(expression).flat(), '\n); {'],
          ...params(value as Code | null).flatMap((pattern) => [
            'const ',
            ...pattern,
            ' = $result;',
          ]),
          ...blocks(node.then),
          '}});',
          ...blocks(node.pending),
          ...scoped(params(node.error), blocks(node.catch)),
        ];
      case 'SnippetBlock': {
        const list = params(...(node.parameters ?? [])).flatMap((param) => [...param, ',']);
        const name = expression ? codeOf(expression) : '';
        return ['function ', name, '(', ...list, ')', ...blocks(node.body)];
      }
    }
    if (type.endsWith('Block') && !PLAIN_BLOCK.test(type)) throw new Error(`${type} is new to us`);
    const own = [
      ...uses(expression, node.test, node.tag),
      ...[...attributes, ...[typeof value === 'object' ? (value ?? []) : []].flat()].flatMap(read),
    ];
    const lets = attributes
      .filter((attribute) => attribute.type === 'LetDirective')
      .map((directive) => [
        directive.expression ? codeOf(directive.expression) : (directive.name ?? ''),
      ]);
    if (lets.length === 0) {
      return [...own, ...blocks(node.fragment, node.consequent, node.alternate)];
    }
    if (!/Component$|^SvelteSelf$/.test(type) || fillsSlot(node)) {
      return scoped(lets, [...own, ...blocks(node.fragment)]);
    }
    // A component's `let:` directives bind names only in its default slot.
    const nodes = node.fragment?.nodes ?? [];
    return [
      ...own,
      ...blocks({ nodes: nodes.filter(fillsSlot) }),
      ...scoped(lets, blocks({ nodes: nodes.filter((child) => !fillsSlot(child)) })),
    ];
  }
  return blocks(root);
}

/** Without runes, an exported variable is a prop, which the parent sets. */
function propsIn(statements: readonly t.Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers } = statement;
    if (declaration?.type === 'VariableDeclaration') {
      return declaration.kind === 'const' ? [] : boundNames(declaration);
    }
    return specifiers.flatMap((named) =>
      named.type === 'ExportSpecifier' ? named.local.name : [],
    );
  });
}

/** As Svelte decides it for a component without runes. One with runes can have none of these. */
function isLegacy(own: readonly t.Statement[], code: string): boolean {
  const exportsLet = (statement: t.Statement): boolean =>
    statement.type === 'ExportNamedDeclaration' &&
    (statement.declaration
      ? field(statement.declaration, 'kind') === 'let'
      : !/\$(state|derived|props|effect)\b/.test(code) &&
        propsIn([statement]).some((name) =>
          own.some((other) => field(other, 'kind') === 'let' && boundNames(other).includes(name)),
        ));
  return (
    own.some((statement) => isReactive(statement) || exportsLet(statement)) ||
    /\$\$(props|restProps)\b|<svelte:options[^>]*runes=\{false\}/.test(code)
  );
}

const isReactive = (statement: t.Statement): boolean =>
  statement.type === 'LabeledStatement' && statement.label.name === '$';

export function readSvelte(file: string, code: string): Component {
  const { VERSION, parse } = projectModule<Compiler>('svelte/compiler', file);
  if (parseInt(VERSION) < 5) throw new Error('Svelte is older than 5');
  // What is in a style or a script may need a preprocessor before Svelte takes it.
  const blocks = blocksIn(code);
  const bare = blocks.reduce(
    (text, { start, end }) =>
      text.slice(0, start) + text.slice(start, end).replace(/./g, ' ') + text.slice(end),
    // Svelte would count from after a byte-order mark.
    ' '.repeat(bomOf(code).length) + withoutBom(code),
  );
  const { fragment, instance, module } = parse(bare, { modern: true });
  const spanOf = (script: Script): Span | undefined =>
    script ? blocks.find(({ start }) => start > script.start) : undefined;
  const isTyped = blocks.some(({ attributes }) => /\blang=["']?(ts|typescript)\b/.test(attributes));
  const shorthands: Shorthand[] = [];
  return {
    shorthands,
    lang: isTyped ? 'ts' : 'js',
    shared: spanOf(module),
    own: spanOf(instance),
    opening: '<script module>',
    movesComments: true,
    legacy: (own) =>
      isLegacy(own, code)
        ? [...fragment.nodes, ...own.filter(isReactive).map(nodeSpan)].map(({ start, end }) => ({
            start,
            end,
          }))
        : undefined,
    template: (own) => [
      ...propsIn(own).flatMap((name) => written(name)),
      ...readTemplate(fragment, code, shorthands),
    ],
  };
}
