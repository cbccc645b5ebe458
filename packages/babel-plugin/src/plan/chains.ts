// How a site gets beside a call, or behind a template's values.
//
//   report(x)         →  _track(site, void 0, report, x)
//   log.info(x)       →  _track(site, log, log.info, x)
//   req.log.info(x)   →  _track(site, _hold(req.log), _held().info, x)
//   a?.log.info(x).b  →  _gate(a)?.(_track(site, _hold(_held().log), _held().info, x)).b
//   log.info?.(x)     →  _gate(_bind(log, log.info))?.(_track(site, void 0, _held(), x))
//   db.sql`…`         →  _tag(1, site, _bind(db, db.sql))`…`
//
// No argument moves into a function, so `await` and `yield` stay where they are. And nothing is
// assigned, which React Compiler insists on.
import type * as t from '@babel/types';
import { spanOf } from '../declare/notes.js';
import { declaringScope } from '../declare/scope.js';
import { field, isMember, lastOf, unwrap } from '../declare/syntax.js';
import type { Scope } from '../declare/terms.js';
import type { Names } from './names.js';
import type { Chain, Wrap } from './plan.js';

export type Trackable = t.CallExpression | t.OptionalCallExpression | t.TaggedTemplateExpression;
type Link = t.OptionalCallExpression | t.OptionalMemberExpression;

/** A wrap whose receiver is still to be chosen. */
interface Step extends Pick<Wrap, 'name' | 'args'> {
  readonly takesApart?: true;
  readonly member?: t.MemberExpression | t.OptionalMemberExpression | undefined;
  readonly scope: Scope;
}

/** The node that a link of an optional chain goes on from. */
function before(node: t.Node): t.Node | undefined {
  if (node.type === 'TSNonNullExpression') return node.expression;
  if (node.type === 'OptionalCallExpression') return node.callee;
  return node.type === 'OptionalMemberExpression' ? node.object : undefined;
}

/** The nearest `?.` at or before `top`, and the nodes from there up to `top`. */
function segmentOf(top: t.Node): { nodes: t.Node[]; link?: Link } {
  const nodes: t.Node[] = [];
  for (let node: t.Node | undefined = top; node; node = before(node)) {
    nodes.unshift(node);
    if (field(node, 'optional')) return { nodes, link: node as Link };
  }
  return { nodes: [top] };
}

export class Chains {
  /** Inner nodes come first. */
  readonly #steps = new Map<t.Node, Step[]>();

  constructor(private readonly names: Names) {}

  track(node: Trackable, site: string, scope: Scope): void {
    const track = this.names.runtime('track');
    if (node.type === 'TaggedTemplateExpression') {
      const tag = unwrap(node.tag);
      const member = isMember(tag) ? tag : undefined;
      const args = ['void 0', site, ...(member ? [] : ['void 0'])];
      return this.#add(lastOf(tag), { name: `${track}.bind`, args, member, scope });
    }
    // Where something stands between a member and its arguments, the two cannot be passed side by side.
    const { callee } = node;
    const isPlain = isMember(callee) && callee.start === node.start && !node.optional;
    if (!isPlain) this.#bind(callee, scope);
    const [args, member] = isPlain ? [[site], callee] : [[site, 'void 0']];
    this.#add(node, { name: track, args, member, takesApart: true, scope });
  }

  append({ tag }: t.TaggedTemplateExpression, index: number, site: string, scope: Scope): void {
    this.#bind(tag, scope);
    this.#add(lastOf(tag), { name: this.names.runtime('tag'), args: [String(index), site], scope });
  }

  edits(): Chain[] {
    // A gate before `?.(` parts the callee from its call. The loop also meets what it adds.
    for (const [node, [step]] of this.#steps) {
      const { link } = segmentOf(node);
      if (link?.type === 'OptionalCallExpression' && step) this.#bind(link.callee, step.scope);
    }
    // A chain takes the steps further down in it, so outer nodes go first.
    const nodes = [...this.#steps.keys()].sort(
      (a, b) => (b.end ?? 0) - (a.end ?? 0) || (a.start ?? 0) - (b.start ?? 0),
    );
    const chains: Chain[] = [];
    for (const node of nodes) if (this.#steps.has(node)) chains.push(this.#chainAt(node));
    return chains.reverse();
  }

  #add(node: t.Node, step: Step): void {
    this.#steps.set(node, [...(this.#steps.get(node) ?? []), step]);
  }

  /** Keeps a callee's receiver, if it has one and no other step does. */
  #bind(callee: t.Node, scope: Scope): void {
    const member = unwrap(callee);
    if (!isMember(member) || this.#steps.has(member)) return;
    this.#add(member, { name: this.names.runtime('bind'), args: [], member, scope });
  }

  #chainAt(top: t.Node): Chain {
    const { nodes, link } = segmentOf(top);
    const wraps = nodes.flatMap((node) => {
      const steps = this.#steps.get(node) ?? [];
      this.#steps.delete(node);
      return steps.map((step) => ({ step, node }));
    });
    const { names } = this;
    return {
      kind: 'chain',
      wraps: wraps.map(({ step, node }) => ({
        node: spanOf(node),
        name: step.name,
        args: step.args,
        takesApart: step.takesApart ?? false,
        receiver: this.#receiverOf(step, link),
      })),
      gate: link && {
        link: spanOf(link),
        name: names.runtime('gate'),
        held: names.runtime('held'),
      },
    };
  }

  /** A variable can be read twice, which is faster. A global may have a getter. */
  #receiverOf({ member, scope }: Step, link: Link | undefined): Wrap['receiver'] {
    if (!member) return undefined;
    const { object } = member;
    if (member !== link) {
      if (object.type === 'ThisExpression' || object.type === 'Super') return 'this';
      if (object.type === 'Identifier' && isVariable(object.name, scope)) return object.name;
    }
    return { hold: this.names.runtime('hold'), held: this.names.runtime('held') };
  }
}

function isVariable(name: string, scope: Scope): boolean {
  const declared = declaringScope({ kind: 'name', name, scope });
  return declared !== undefined && declared.kind !== 'with';
}
