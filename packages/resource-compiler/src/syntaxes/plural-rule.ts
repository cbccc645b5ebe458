// gettext's plural rules, which are expressions of C over `n`, as JavaScript. No text of the rule is
// copied but digits and the operators listed here.
import { runInNewContext } from 'node:vm';
import { MAX_DEPTH } from '../limits.js';
import { quote } from '../problems.js';
import { Code } from './syntax.js';

/** The loosest first. */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
const MOST_TOKENS = 1000;

function binary(left: string, operator: string, right: string): string {
  if (operator === '/') return `Math.trunc(${left} / ${right})`;
  // In C these give 0 or 1, and not an operand.
  if (operator === '||' || operator === '&&') return `!!(${left} ${operator} ${right})`;
  return `(${left} ${operator} ${right})`;
}

/** A function from a count to the index of its form. Throws a `SyntaxError` with the cause. */
export function pluralRule(expression: string): Code {
  const tokens = expression.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? [];
  if (tokens.length > MOST_TOKENS) throw new SyntaxError('it is too long');
  let next = 0;
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[next] ?? '') ? tokens[next++] : undefined;
  const refuse = (wanted: string): never => {
    const found = tokens[next];
    throw new SyntaxError(`expected ${wanted} at ${found ? quote(found) : 'the end'}`);
  };

  function operand(depth: number): string {
    if (depth > MAX_DEPTH) throw new SyntaxError('it nests too deep');
    if (take('!')) return `!${operand(depth + 1)}`;
    if (take('n')) return 'n';
    if (/^\d{1,15}$/.test(tokens[next] ?? '')) return `${Number(tokens[next++])}`;
    if (!take('(')) refuse('n or a number');
    const inner = choice(depth + 1);
    return take(')') ? inner : refuse('")"');
  }
  function level(index: number, depth: number): string {
    const operators = LEVELS[index];
    if (!operators) return operand(depth);
    let left = level(index + 1, depth);
    for (let operator; (operator = take(...operators));) {
      left = binary(left, operator, level(index + 1, depth));
    }
    return left;
  }
  function choice(depth: number): string {
    const test = level(0, depth);
    if (!take('?')) return test;
    const then = choice(depth + 1);
    return take(':') ? `(${test} ? ${then} : ${choice(depth + 1)})` : refuse('":"');
  }

  const code = choice(0);
  return next < tokens.length ? refuse('an operator') : new Code(`(n) => +${code}`);
}

const indexes = new WeakMap<Code, readonly number[]>();

/** What a result of `pluralRule` gives for each count below 1,000. */
export function indexesOf(rule: Code): readonly number[] {
  const all = indexes.get(rule) ?? runInNewContext(`[...Array(1000).keys()].map(${rule.text})`);
  indexes.set(rule, all);
  return all as number[];
}
