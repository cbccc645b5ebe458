// How a site gets behind a template's values. Its strings must not change, so the tag is wrapped.
//
//   sql`…`        →  _tag(1, site, sql)`…`
//   db.sql`…`     →  _tag(1, site, _bind(db, db.sql))`…`
//   a.db.sql`…`   →  _tag(1, site, _bind(_hold(a.db), _held().sql))`…`
import type * as t from '@babel/types';
import { spanOf } from '../declare/notes.js';
import { declaringScope } from '../declare/scope.js';
import { isMember, lastOf, unwrap } from '../declare/syntax.js';
import type { Scope } from '../declare/terms.js';
import type { Fill } from '../sites/actions.js';
import type { Tree } from '../sites/tree.js';
import type { Names } from './names.js';
import { type Wrap, wrap } from './plan.js';
import { enclosed } from './tracking.js';

/**
 * The receiver's code, if it is safe to evaluate twice. A global is not, since it may have a
 * getter.
 */
function again(object: t.Node, scope: Scope): string | undefined {
  if (object.type === 'ThisExpression' || object.type === 'Super') return 'this';
  if (object.type !== 'Identifier') return undefined;
  const declared = declaringScope({ kind: 'name', name: object.name, scope });
  return declared && declared.kind !== 'with' ? object.name : undefined;
}

export function wrapOfTag(fill: Fill, site: string, tree: Tree, names: Names): Wrap {
  const { tag } = fill.at.node as t.TaggedTemplateExpression;
  const start = `${names.runtime('tag')}(${fill.fillings[0]?.index ?? 0}, ${site}, `;
  const node = lastOf(tag);
  let edit = wrap(node, start, ')');
  if (isMember(node) && node === unwrap(tag)) {
    const bind = `${start}${names.runtime('bind')}(`;
    const receiver = again(node.object, fill.scope);
    edit = receiver
      ? wrap(node, `${bind}${receiver}, `, '))')
      : {
          ...wrap(node, `${bind}${names.runtime('hold')}(`, '))'),
          between: `), ${names.runtime('held')}()`,
        };
  }
  return enclosed(tree.at(spanOf(node)), edit);
}
