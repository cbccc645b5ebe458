// What stands in the place of a removed call.
//
//   debug(db.url)      →  void (0 && [debug, db])
//   (x) => dump(x)     →  (x) => _promise(void (0 && [dump]))
//
// It never runs, and names what the call named at the top of the file. Tools decide by such names:
// TypeScript drops an import that has none, and Next.js keeps on the server what only server code names.
import type * as t from '@babel/types';
import { spanOf } from '../declare/notes.js';
import { declaringScope } from '../declare/scope.js';
import { boundNames, eachChild, field, walk } from '../declare/syntax.js';
import type { Scope } from '../declare/terms.js';
import type { Remove } from '../sites/actions.js';
import type { Names } from './names.js';
import type { Removal } from './plan.js';

function declaredIn(fn: t.Node): string[] {
  const names = [fn, ...(field<t.Node[]>(fn, 'params') ?? [])].flatMap(boundNames);
  walk(fn, (node) => void (node.type.endsWith('Declaration') && names.push(...boundNames(node))));
  return names;
}

/** The names that a node reads from outside itself, as values. */
function freeNames(top: t.Node): Set<string> {
  const names = new Set<string>();
  const pending: [t.Node, hidden: readonly string[]][] = [[top, []]];
  for (const [node, outer] of pending) {
    const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
    if (isName && !outer.includes(node.name)) names.add(node.name);
    const hidden = 'params' in node ? [...outer, ...declaredIn(node)] : outer;
    eachChild(node, (child, key) => {
      const isLabel = /^(property|key|label|id)$/.test(key) && !field(node, 'computed');
      const isText =
        child.type === 'JSXIdentifier' &&
        key === 'name' &&
        (node.type === 'JSXAttribute' || /^[a-z]/.test(child.name));
      if (!isLabel && !isText && !/^type[A-Z]|^returnType$/.test(key)) {
        pending.push([child, hidden]);
      }
    });
  }
  return names;
}

/** `ignoreComment` is the comment that keeps code out of coverage, if that is measured. */
export function removalOf(
  { at, scope, givesPromise }: Remove,
  top: Scope,
  names: Names,
  ignoreComment: string,
): Removal {
  const kept = [...freeNames(at.node)].filter(
    (name) => declaringScope({ kind: 'name', name, scope }) === top,
  );
  const nothing =
    kept.length > 0 ? `void (${ignoreComment}0 && [${kept.sort().join(', ')}])` : 'void 0';
  const code = givesPromise ? `${names.promise()}(${nothing})` : nothing;
  return { kind: 'remove', call: spanOf(at.node), code };
}
