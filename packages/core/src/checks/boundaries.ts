// React's server functions and cached functions get copies of their arguments, without any methods.
import type * as t from '@babel/types';
import { field } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import type { Compilation } from '../sites/compilation.js';
import { markedParameters } from '../sites/markers.js';
import { startOf } from '../sites/position.js';
import { upwards } from '../sites/tree.js';
import { directivesOf, isFunction } from './components.js';

const DIRECTIVE = /use (server|cache)\b/;

function directiveIn(block: t.Node | undefined): string | undefined {
  return directivesOf(block).find((text) => DIRECTIVE.test(text));
}

export function checkBoundaries(compilation: Compilation): void {
  const { tree, reporter } = compilation;
  if (!DIRECTIVE.test(tree.code)) return;
  for (const span of markedParameters(compilation, /^caller(Resources)?$/)) {
    const parameter = tree.at(span);
    const all = [...upwards(parameter.parent)].map(({ node }) => node);
    const [own, ...around] = all.slice(all.findIndex(isFunction));
    // At the top of a file, it holds for the functions that the file exports.
    const isExported = around.some(({ type }) => type.startsWith('Export'));
    const isTop = !around.some(isFunction);
    const directive =
      directiveIn(own && field(own, 'body')) ??
      (isExported && isTop ? directiveIn(tree.program) : undefined);
    if (directive) {
      reporter.report('advice', startOf(parameter.node, tree), messages.copiedArgument(directive));
    }
  }
}
