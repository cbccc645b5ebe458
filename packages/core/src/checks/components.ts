// What can be seen of React's rules in one file.
import type * as t from '@babel/types';
import { type CallNote, isWithin, type Notes, spanOf } from '../declare/notes.js';
import { field, walk } from '../declare/syntax.js';

const HOOK = /^use[A-Z0-9]/;

/** A file that calls one of these cannot be a server component's. */
const CLIENT_HOOK =
  /^use(State|Reducer|(Layout|Insertion)?Effect|Ref|Context|Transition|ActionState|SyncExternalStore)$/;

export function isFunction({ type }: t.Node): boolean {
  return /^(Arrow)?Function(Declaration|Expression)$|Method$/.test(type);
}

export function directivesOf(block: t.Node | undefined): string[] {
  const directives = block && field<t.Directive[]>(block, 'directives');
  return directives?.map(({ value }) => value.value) ?? [];
}

function calledName({ term: { callee } }: CallNote): string {
  return 'name' in callee ? callee.name : '';
}

export function isHookCall(note: CallNote): boolean {
  return HOOK.test(calledName(note));
}

export function callsClientHook({ calls }: Notes): boolean {
  return calls.some((note) => CLIENT_HOOK.test(calledName(note)));
}

/** As React Compiler decides it: by the name, and by an element or a hook in it. */
export function isComponentOrHook(node: t.Node, name: string, { calls }: Notes): boolean {
  if (!/^([A-Z]|default$)/.test(name) && !HOOK.test(name)) return false;
  return (
    hasElement(node) || calls.some((note) => isWithin(note, [spanOf(node)]) && isHookCall(note))
  );
}

function hasElement(node: t.Node): boolean {
  let found = false;
  walk(node, ({ type }) => void (found ||= type === 'JSXElement' || type === 'JSXFragment'));
  return found;
}
