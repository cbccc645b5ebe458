// `log('hello', 'world')`, where the second parameter is the caller's. JavaScript has no type to stop it.
import type * as t from '@babel/types';
import type { CallNode } from '../declare/context.js';
import { keyOf } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import { isArgument, type Slot } from '../resolve/annotations.js';
import { goesBeside, shiftOf, withSlots } from '../resolve/targets.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';

const LITERALS: Readonly<Record<string, string>> = {
  StringLiteral: 'a string',
  TemplateLiteral: 'a string',
  NumericLiteral: 'a number',
  BigIntLiteral: 'a bigint',
  BooleanLiteral: 'a boolean',
  RegExpLiteral: 'a regular expression',
  ArrayExpression: 'an array',
  ObjectExpression: 'an object',
  ArrowFunctionExpression: 'a function',
  FunctionExpression: 'a function',
};

/** What each kind of parameter takes and, for an object, the members by which one made by hand is known. */
const WANTED: Partial<Record<Slot['kind'], readonly [type: string, members?: RegExp]>> = {
  caller: ['a Caller', /^(package|file|line|column|member|className|known)$/],
  callerResources: ['Resources', /^(string|raw|inSet|inLocale|orElse|bytes)$/],
  callerFile: ['a string'],
  callerMember: ['a string'],
  callerUrl: ['a string'],
  argumentText: ['a string'],
  callerLine: ['a number'],
};

function mayHave({ properties }: t.ObjectExpression, members: RegExp): boolean {
  return properties.some((property) => {
    const key =
      property.type === 'SpreadElement' ? undefined : keyOf(property.key, property.computed);
    return key === undefined || members.test(key);
  });
}

export function checkLiterals(
  { tree, reporter }: Compilation,
  { calls }: Pick<CallsAndActions, 'calls'>,
): void {
  for (const {
    note,
    target,
    reach: { via },
  } of calls) {
    const annotated = withSlots(target);
    const { annotation, declaration } = annotated ?? {};
    // The `annotate` option may name a place that the function also has another use for.
    if (!annotation || !declaration?.place.line || via === 'apply') continue;
    if (note.syntax !== 'call') continue;
    const { node } = tree.at<CallNode>(note);
    for (const slot of annotation.slots.filter(isArgument)) {
      if (goesBeside(slot, annotated)) continue;
      const { kind, index } = slot;
      const position = index + shiftOf(via);
      const argument = position < note.term.args.length ? node.arguments[position] : undefined;
      const [wanted, members] = WANTED[kind] ?? [];
      const given = argument && LITERALS[argument.type];
      if (!argument || !wanted || !given || given === wanted) continue;
      if (members && argument.type === 'ObjectExpression' && mayHave(argument, members)) continue;
      const message = messages.wrongLiteral(declaration.name, index + 1, given, wanted);
      reporter.report('advice', startOf(argument, tree), message);
    }
  }
}
