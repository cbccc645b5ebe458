// Carries out a plan. This changes the tree and reads no files.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { MENTIONS_TAG } from '../declare/types/jsdoc.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import { type Located, upwards } from '../sites/ancestry.js';
import type { Edit, Forwarder, Site } from '../sites/plan.js';
import { fillCall, type Values, voidZero } from './arguments.js';
import { type Linking, Names } from './names.js';

const FIELDS = { callerFile: 'file', callerMember: 'member', callerLine: 'line' } as const;

/** Comments that other tools look for at the top of a file. */
const PRAGMA = /^[!/]|@(jsx|flow|ts-nocheck|license|preserve|refresh|\w+-environment)/;

export interface Injected {
  /** The sources of the imports of tables, for when it is known what the output will be. */
  readonly tableSources: readonly t.StringLiteral[];
  readonly needsRuntime: boolean;
}

export function inject(
  program: NodePath<t.Program>,
  edits: readonly Edit[],
  linking: Linking,
): Injected {
  const names = new Names(
    program,
    linking,
    edits.some(({ at }) => isInJestMock(at)),
  );
  const received = new Map<t.Node, string>();
  let hasMoved = false;
  for (const fill of edits.filter((edit) => edit.kind === 'fill')) {
    const { forwarder, site } = fill;
    if (forwarder && !received.has(forwarder.node)) {
      received.set(forwarder.node, addPrologue(forwarder, names));
    }
    const name = forwarder && received.get(forwarder.node);
    const moved = fillCall(fill, name ? receivedValues(name) : siteValues(site, names), names);
    hasMoved ||= moved || forwarder !== undefined;
  }
  const declarations = names.declarations();
  prepend(program.node, declarations);
  if (hasMoved) program.scope.crawl();
  else register(program, declarations.length);
  // The scope is not told, so that an import used only by removed calls still runs, as in development.
  for (const { kind, at } of edits) if (kind === 'remove') remove(at);
  return { tableSources: names.tableSources, needsRuntime: declarations.length > 0 };
}

/**
 * Tells the scope that the first statements declare names which are in use: TypeScript's plugin
 * would delete an import that it takes for unused. A crawl would too, for a tenth of a build's time.
 */
function register(program: NodePath<t.Program>, count: number): void {
  for (let index = 0; index < count; index++) {
    const statement = program.get(`body.${index}`) as NodePath;
    program.scope.registerDeclaration(statement);
    for (const name of Object.keys(statement.getOuterBindingIdentifiers())) {
      program.scope.getBinding(name)?.reference(statement);
    }
  }
}

function siteValues(site: Site, names: Names): Values {
  return {
    optional: false,
    get(kind) {
      if (kind === 'caller') return names.callerAt(site);
      if (kind === 'callerResources') return names.resourcesAt(site);
      return t.valueToNode({ ...site, file: site.origin.file }[FIELDS[kind]]);
    },
  };
}

function receivedValues(name: string): Values {
  const read = (property: string): t.Expression =>
    t.memberExpression(t.identifier(name), t.identifier(property));
  return {
    optional: true,
    get(kind) {
      if (kind === 'caller') return read('caller');
      if (kind === 'callerResources') return read('resources');
      return t.logicalExpression(
        '&&',
        read('caller'),
        t.memberExpression(read('caller'), t.identifier(FIELDS[kind])),
      );
    },
  };
}

/** `constructor(id, ...tags) { var _new = _receive(arguments, 1, tags); …` Returns the variable's name. */
function addPrologue({ node, arity, resources }: Forwarder, names: Names): string {
  const name = names.fresh('new');
  const args: t.Expression[] = [t.identifier('arguments'), t.numericLiteral(arity)];
  const statements: t.Statement[] = [];
  const last = node.params.at(-1);
  if (last?.type === 'RestElement') {
    // A pattern would take the array apart before the site is out of it.
    if (last.argument.type !== 'Identifier') {
      const rest = t.identifier(names.fresh('rest'));
      statements.push(
        t.variableDeclaration('var', [t.variableDeclarator(last.argument, t.cloneNode(rest))]),
      );
      last.argument = rest;
    }
    args.push(t.identifier(last.argument.name));
  }
  const call = names.runtime(resources ? 'receiveResources' : 'receive', ...args);
  node.body.body.unshift(
    t.variableDeclaration('var', [t.variableDeclarator(t.identifier(name), call)]),
    ...statements,
  );
  return name;
}

function remove({ node, parent, key }: Located): void {
  const holder = parent?.node as unknown as Record<string, t.Node | t.Node[]>;
  const current = holder[key];
  const replacement = t.inheritsComments(voidZero(), node);
  if (Array.isArray(current)) current[current.indexOf(node)] = replacement;
  else holder[key] = replacement;
}

function prepend({ body }: t.Program, statements: t.Statement[]): void {
  const [first] = body;
  const [ours] = statements;
  if (first?.leadingComments && ours) {
    const pragmas =
      first.leadingComments.findLastIndex(
        ({ value }) => PRAGMA.test(value) && !MENTIONS_TAG.test(value),
      ) + 1;
    ours.leadingComments = first.leadingComments.splice(0, pragmas);
  }
  body.unshift(...statements);
}

function isInJestMock(at: Located): boolean {
  for (const { node } of upwards(at)) {
    if (
      node.type === 'CallExpression' &&
      isMember(node.callee) &&
      propertyOf(node.callee) === 'mock'
    ) {
      return true;
    }
  }
  return false;
}
