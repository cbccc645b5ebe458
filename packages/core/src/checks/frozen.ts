// Lookups whose text stays in the language that it had first.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { isWithin, type Span, spanOf } from '../declare/notes.js';
import { field, isMember, keyOf, propertyOf, unwrap } from '../declare/syntax.js';
import { PAGE, RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import type { Reads } from '../reads/index.js';
import { builtinName } from '../resolve/annotations.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { memberAt } from '../sites/member.js';
import { positionOf } from '../sites/position.js';
import type { ResolvedCall } from '../sites/resolve-calls.js';
import { type Located, upwards } from '../sites/tree.js';
import {
  callsClientHook,
  directivesOf,
  isComponentOrHook,
  isFunction,
  isHookCall,
} from './components.js';

/** These run a callback at once, and give what it gives. */
const RUNS_NOW = /^(map|flatMap|from|reduce|useMemo|useState)$/;

/** These give back their arguments' texts, as plain data. */
const GIVES_BACK = /^(map|flatMap|from|reduce|concat|freeze|assign|fromEntries|String)$/;

function calledName(callee: t.Node): string {
  const called = unwrap(callee);
  return (isMember(called) ? propertyOf(called) : field<string>(called, 'name')) ?? '';
}

function runsAtOnce({ parent, key }: Located): boolean {
  const callee = parent && field<t.Node>(parent.node, 'callee');
  if (!callee || key === 'callee') return !!callee;
  return RUNS_NOW.test(calledName(callee));
}

/**
 * The ancestors of a call that run together with it, and as `owner` the nearest function or
 * instance field, which runs later.
 */
function surroundingsOf(at: Located): { around: t.Node[]; owner: Located | undefined } {
  const around: t.Node[] = [];
  for (const ancestor of upwards(at.parent)) {
    const isField =
      /^Class\w*Property$/.test(ancestor.node.type) && !field(ancestor.node, 'static');
    if (isField || (isFunction(ancestor.node) && !runsAtOnce(ancestor))) {
      return { around, owner: ancestor };
    }
    around.push(ancestor.node);
  }
  return { around, owner: undefined };
}

const KEEPS =
  /^(VariableDeclarator|AssignmentExpression|ExportDefaultDeclaration|Class\w*Property)$/;

function atModuleLevel(
  at: Located,
  around: readonly t.Node[],
  { tree, notes, ev }: Compilation,
): string | undefined {
  if (!around.some(({ type }) => KEEPS.test(type))) return undefined;
  // A program that has just set its locale knows what it is doing.
  const isSet = notes.calls.some(
    (note) =>
      note.end <= (at.node.start ?? 0) &&
      builtinName(ev, note.term.callee, RUNTIME) === 'setLocale' &&
      !surroundingsOf(tree.at(note)).owner,
  );
  return isSet ? undefined : messages.frozenInModule();
}

/** The parser wraps a component's instance script and its template in a TypeScript namespace. */
const isInstance = ({ type }: t.Node): boolean => type === 'TSModuleBlock';

/**
 * Whether the text goes into a call that may know what to do with it: `$derived` follows the locale,
 * and the first value of a `ref` or a `$state` is not meant to.
 */
function isHandedOver(at: Located, around: readonly t.Node[]): boolean {
  return around.some(
    (node) =>
      node.type === 'CallExpression' &&
      (at.node.start ?? 0) >= (node.callee.end ?? 0) &&
      !GIVES_BACK.test(calledName(node.callee)),
  );
}

/** `data` or `setup`, if the function is that option of a Vue component. */
function vueOptionOf(owner: Located, { tree }: Compilation): string | undefined {
  const property = owner.node.type === 'ObjectMethod' ? owner : owner.parent;
  if (property?.parent?.node.type !== 'ObjectExpression') return undefined;
  const holder = property.parent.parent?.node;
  const isComponent =
    holder?.type === 'CallExpression'
      ? /^(define(Nuxt)?Component|create(SSR)?App)$/.test(calledName(holder.callee))
      : holder?.type === 'ExportDefaultDeclaration' && tree.source.file.endsWith('.vue');
  const { key, computed } = property.node as t.ObjectProperty;
  const name = isComponent ? keyOf(key, computed) : undefined;
  return name === 'data' || name === 'setup' ? name : undefined;
}

/** In `data()` or `setup()`, which Vue runs once for each instance. */
function inVueOption(option: string, at: Located, around: readonly t.Node[]): string | undefined {
  const statement = around.findLast(({ type }) =>
    /^(?!Block|If)\w+(Statement|Declaration)$/.test(type),
  );
  const isKept = !statement || /^(ReturnStatement|VariableDeclaration)$/.test(statement.type);
  if (!isKept || isHandedOver(at, around)) return undefined;
  return option === 'data'
    ? messages.frozenInData()
    : messages.frozenInSetup("computed(() => t('key'))");
}

/** In a Vue or Svelte component, outside its functions. */
function inSetup(
  at: Located,
  around: readonly t.Node[],
  { tree }: Compilation,
): string | undefined {
  const statement = around[around.findIndex(isInstance) - 1];
  // What a template declares stands in a block, and is worked out again with it.
  if (statement?.type !== 'VariableDeclaration' || isHandedOver(at, around)) return undefined;
  return messages.frozenInSetup(
    tree.source.file.endsWith('.vue') ? "computed(() => t('key'))" : "$derived(t('key'))",
  );
}

/** A function in a template that is not run at once handles an event. */
function inLegacy(
  { node }: Located,
  owner: Located | undefined,
  legacy: readonly Span[],
): string | undefined {
  const isOwn = !owner || owner.node.start === null;
  return isOwn && isWithin(spanOf(node), legacy) ? messages.frozenInLegacy() : undefined;
}

function inComponent(owner: Located, { tree, notes, react }: Compilation): string | undefined {
  const { node } = owner;
  const name = memberAt({ node, parent: owner, key: 'body' }, tree);
  // An anonymous callback has the name of what is around it.
  const isInner = surroundingsOf(owner).owner !== undefined;
  if (name === 'meta' && !isInner && react().hasRouter && react().hasHooks) {
    return messages.frozenInMeta();
  }
  if (isInner || /Method|Property/.test(node.type) || !isComponentOrHook(node, name, notes)) {
    return undefined;
  }
  const directives = [...directivesOf(field(node, 'body')), ...directivesOf(tree.program)];
  if (directives.includes('use client')) return messages.frozenInClient();
  if (directives.includes('use no memo') || field(node, 'async')) return undefined;
  const { hasCompiler, hasServerComponents, hasHooks } = react();
  // Server components are rendered anew for each request.
  const isClient = !hasServerComponents || callsClientHook(notes);
  if (isClient && (hasCompiler || directives.includes('use memo'))) {
    return messages.frozenByCompiler();
  }
  return isClient && (hasServerComponents || hasHooks) ? messages.frozenInClient() : undefined;
}

export function checkFrozenTexts(
  compilation: Compilation,
  { calls, actions, reads }: CallsAndActions & { readonly reads: Reads },
): void {
  const { tree, trace, reporter, tables } = compilation;
  const inCurrentLocale = new Set(
    [...reads.values()]
      .flat()
      .flatMap(({ lookup, view, code }) =>
        lookup && view.isInCurrentLocale && code.tree === tree
          ? `${lookup.site.start}-${lookup.site.end}`
          : [],
      ),
  );
  const isLookup = ({ note, reach }: ResolvedCall): boolean =>
    note.syntax === 'call' &&
    reach.via !== 'factory' &&
    inCurrentLocale.has(`${note.start}-${note.end}`) &&
    !isHookCall(note);
  // `keys.map(t)` looks its texts up as a call there would.
  const mapped = actions.flatMap(({ kind, at }) =>
    kind === 'hand-on' && at.key === 'arguments' && runsAtOnce(at)
      ? (at.parent as Located<SiteNode>)
      : [],
  );
  for (const at of [
    ...calls.filter(isLookup).map(({ note }) => tree.at<SiteNode>(note)),
    ...mapped,
  ]) {
    const position = positionOf(at.node, tree);
    // With a single locale, a text cannot be left in the wrong one.
    if ((tables.of(trace(position).origin.root)?.locales.length ?? 0) < 2) continue;
    const { around, owner } = surroundingsOf(at);
    const { markup } = tree.source;
    const option = owner && vueOptionOf(owner, compilation);
    let message: string | undefined;
    if (markup?.legacy) message = inLegacy(at, owner, markup.legacy);
    else if (option) message = inVueOption(option, at, around);
    else if (owner) message = inComponent(owner, compilation);
    else if (markup && around.some(isInstance)) message = inSetup(at, around, compilation);
    else if (!PAGE.test(tree.source.file)) message = atModuleLevel(at, around, compilation);
    if (message) reporter.report('advice', position, message);
  }
}
