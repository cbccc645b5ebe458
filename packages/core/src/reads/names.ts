// The keys or paths that an argument can come to, and those that a comment declares for it.
import type * as t from '@babel/types';
import { isWithin, type Span, spanOf } from '../declare/notes.js';
import { startingAt } from '../declare/source/comments.js';
import { nextToken, stringOf, unwrap } from '../declare/syntax.js';
import type { Compilation } from '../sites/compilation.js';
import type { Tree } from '../sites/tree.js';
import { type Constant, constantsOf } from './constants.js';
import { type Code, type Name, partOf, type Piece } from './read.js';

/** Stands for any text. Unlike `*`, it is in no key. */
const ANY = '\0';

/** A part with more choices than this, or nested deeper, counts as any text. */
const MOST_CHOICES = 64;
const MOST_DEPTH = 8;

type Spelling = Pick<Name, 'text' | 'pieces' | 'mayChange'>;

const UNKNOWN: readonly Spelling[] = [{ text: ANY }];

/** What a literal, a template or a `+` puts together, in order. */
function partsOf({ tree, at: { node } }: Code): (Piece | t.Node)[] | undefined {
  if (node.type === 'StringLiteral') return [{ text: node.value, node, tree }];
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap((quasi, index) => [
      { text: quasi.value.cooked ?? ANY, node: quasi, tree },
      ...node.expressions.slice(index, index + 1),
    ]);
  }
  return node.type === 'BinaryExpression' && node.operator === '+'
    ? [node.left, node.right]
    : undefined;
}

function spellingsOf(
  constants: readonly Constant[],
  compilation: Compilation,
  depth = 0,
): readonly Spelling[] {
  return constants.flatMap((constant) => {
    const parts = partsOf(constant);
    if (!parts || depth > MOST_DEPTH) return UNKNOWN;
    return parts.reduce<readonly Spelling[]>(
      (starts, part) => {
        const ends =
          'tree' in part
            ? [{ text: part.text, pieces: part.text ? [part] : [] }]
            : spellingsOf(constantsOf(partOf(constant, part), compilation), compilation, depth + 1);
        return starts.flatMap((start) =>
          (ends.length > 1 && starts.length * ends.length > MOST_CHOICES ? UNKNOWN : ends).map(
            (end: Spelling) => ({
              text: start.text + end.text,
              pieces: [...(start.pieces ?? []), ...(end.pieces ?? [])],
              mayChange: start.mayChange || end.mayChange,
            }),
          ),
        );
      },
      [{ text: '', mayChange: constant.mayChange }],
    );
  });
}

/** `a ? b : c` has two. */
function branchesOf(written: t.Node): t.Node[] {
  const node = unwrap(written);
  return node.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(branchesOf)
    : [written];
}

function namesOf(constants: readonly Constant[], compilation: Compilation): Name[] {
  return spellingsOf(constants, compilation).map(({ text, ...rest }) => ({
    text: text.replace(/\0+/g, '*'),
    isPattern: text.includes(ANY),
    ...rest,
  }));
}

/** The pattern `*` among them says that the argument may come to any name. */
export function namesAt(argument: Code, compilation: Compilation): Name[] {
  return branchesOf(argument.at.node).flatMap((branch): Name[] => {
    const text = stringOf(unwrap(branch));
    if (text === undefined) {
      return namesOf(constantsOf(partOf(argument, branch), compilation), compilation);
    }
    const pieces = partsOf(partOf(argument, unwrap(branch))) as Piece[];
    return [{ text, isPattern: false, literal: branch, pieces }];
  });
}

/** The same for the elements of a list. */
export function namesIn(list: Code, compilation: Compilation): Name[] {
  return namesOf(constantsOf(list, compilation, true), compilation);
}

export const ANY_NAME: Name = { text: '*', isPattern: true };

export const isAny = ({ text, isPattern }: Name): boolean => isPattern && text === ANY_NAME.text;

const DECLARATION = /^[\s*]*callerinfo-reads(?:[\s:]+([^]*))?$/;

const declarations = new WeakMap<Tree, readonly (Span & { readonly names: Name[] })[]>();

/** The names of the nearest `callerinfo-reads` comment before a statement that holds the code. */
export function declaredAt({ tree, at }: Code): Name[] | undefined {
  let all = declarations.get(tree);
  if (!all) {
    all = (tree.source.ast.comments ?? []).flatMap(({ value, end = 0 }) => {
      const match = DECLARATION.exec(value);
      const span = match && startingAt(nextToken(tree.code, end), tree.source);
      if (!span) return [];
      const texts = (match[1] ?? '').split(',').map((text) => text.trim());
      const names = texts.filter(Boolean).map((text) => ({ text, isPattern: text.includes('*') }));
      return { ...span, names };
    });
    declarations.set(tree, all);
  }
  const around = all.filter((span) => isWithin(spanOf(at.node), [span]));
  // A long list may take several comments.
  const nearest = around.filter(({ start }) => start === around.at(-1)?.start);
  return nearest.length > 0 ? nearest.flatMap(({ names }) => names) : undefined;
}
