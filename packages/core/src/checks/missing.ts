// Where a key or a path that a call reads is reported, and how gravely if it is missing.
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import { relativeFile } from '../files/paths.js';
import type { Name, Read } from '../reads/read.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';

/** In the compiled file: the name itself, or else the place where the resources leave that file. */
export function positionOfRead(
  { code, view }: Read,
  name: Name | undefined,
  { tree }: Compilation,
): Position | undefined {
  const node = code.tree === tree ? (name?.literal ?? code.at.node) : view.lastSeen;
  return node && startOf(node, tree);
}

/** Whether the read is made in the compiled file, and with no other resources than that file's. */
export function isOwnRead({ code, view }: Read, { tree }: Compilation): boolean {
  return code.tree === tree && !view.isPassed;
}

export interface Missing {
  readonly read: Read;
  readonly name: Name;
  readonly root: string;
  readonly position: Position;
  readonly problem: string;
  readonly mayBeRight: boolean;
}

export function reportMissing(missing: Missing, compilation: Compilation): void {
  const { read, name, root, position, problem, mayBeRight } = missing;
  const { tree, reporter, tables } = compilation;
  const { code } = read;
  if (code.tree !== tree) {
    const { line, column } = startOf(code.at.node, code.tree);
    const place = `${relativeFile(root, code.tree.source.file)}:${line}:${column}`;
    return reporter.report('advice', position, messages.readElsewhere(problem, place));
  }
  // Only a literal fails a build. A program may leave another name to its handler, or never reach it.
  if (mayBeRight || !name.literal || !isOwnRead(read, compilation)) {
    return reporter.report('advice', position, problem);
  }
  const kind = read.subject === 'keys' ? 'missing-key' : 'missing-file';
  if (tables.of(root)?.settings.strict) return reporter.refuse(kind, position, problem);
  const isChosen = name.literal !== code.at.node;
  reporter.report(isChosen ? 'advice' : kind, position, problem);
}
