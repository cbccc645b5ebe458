// For code that works on a syntax tree or on markup itself, such as Babel's applier.
export type { CallNode } from '../declare/context.js';
export { inlineModulesIn } from '../declare/markup/tags.js';
export { parseSource } from '../declare/parse.js';
export { eachChild, isMember, isName, walk } from '../declare/syntax.js';
export type { Addition, Plan, Properties, Surround, Wrap } from '../plan/plan.js';
export { LINE_BREAK, MAY_HAVE_SPECIFIER } from '../sites/realign.js';
export type { Located, Tree } from '../sites/tree.js';
