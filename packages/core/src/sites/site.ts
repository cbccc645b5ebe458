import type { Position } from '../diagnostics/reporter.js';
import type { Compilation } from './compilation.js';
import { classNameAt, memberAt } from './member.js';
import type { Origin } from './origin.js';
import type { Located } from './tree.js';

/** Where something stands in the source as written. */
export interface Site extends Position {
  readonly origin: Origin;
  readonly member: string;
  readonly className: string;
}

export function siteAt(at: Located, position: Position, { tree, trace }: Compilation): Site {
  return { ...trace(position), member: memberAt(at, tree), className: classNameAt(at, tree) };
}
