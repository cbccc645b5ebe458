// A file's reads, with all that the command needs to check, to explain and to edit them.
import type * as t from '@babel/types';
import { bomOf } from './declare/bom.js';
import { isWithin, spanOf } from './declare/notes.js';
import { stringOf, unwrap } from './declare/syntax.js';
import type { FileRequest } from './files/resources.js';
import { openRead } from './reads/arguments.js';
import type { Reads } from './reads/index.js';
import { isShown, type Name, optionalIn, type Piece, type Read } from './reads/read.js';
import { requestsOf } from './reads/requests.js';
import { resourcesSlotOf } from './reads/tagged.js';
import { targetOfCall } from './resolve/targets.js';
import type { Compilation } from './sites/compilation.js';
import { classNameAt, memberAt } from './sites/member.js';
import { holderIn, namesIn, propertyIn } from './sites/nodes.js';
import { startOf } from './sites/position.js';
import { type ReadSummary, summariseRead } from './summary.js';

/** The text between the quotes of a literal. Its offset counts from after a byte-order mark. */
export interface PlacedPiece {
  /** Absolute. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly written: string;
  readonly text: string;
  readonly quote: string;
  /** It is the value of an attribute in JSX, which has no escapes. */
  readonly isAttribute: boolean;
  /** It stands in the argument itself, and not in a constant. */
  readonly isInCall: boolean;
}

export interface PlacedName extends Pick<Name, 'text' | 'isPattern'> {
  readonly pieces: readonly PlacedPiece[];
  /** The call shows this key, and no other resources could answer for it. */
  readonly isNeeded: boolean;
}

/** A read, with the package and the file whose resources it searches. */
export interface PlacedRead extends ReadSummary {
  readonly root: string;
  readonly callingFile: string;
  /** With its class. */
  readonly member: string;
  readonly spellings: readonly PlacedName[];
  /** By name: a literal text, or else `null`. `undefined` if not even their names are known. */
  readonly values: Readonly<Record<string, string | null>> | undefined;
  /** What it asks of the package's files. */
  readonly requests: readonly FileRequest[];
}

function placedPiece({ text, node, tree }: Piece, { code, lookup }: Read): PlacedPiece {
  const span = spanOf(node);
  const quotes = node.type === 'TemplateElement' ? 0 : 1;
  const { line, column } = startOf(node, tree);
  const attributes = lookup?.site.type === 'JSXOpeningElement' ? lookup.site.attributes : [];
  return {
    file: tree.source.file,
    line,
    column,
    start: span.start + quotes - bomOf(tree.code).length,
    written: tree.code.slice(span.start + quotes, span.end - quotes),
    text,
    quote: quotes ? tree.code.charAt(span.start) : '`',
    isAttribute: attributes.some((one) => one.type === 'JSXAttribute' && one.value === node),
    isInCall: tree === code.tree && isWithin(span, [spanOf(code.at.node)]),
  };
}

function valuesOf({ lookup }: Read): PlacedRead['values'] {
  if (!lookup || lookup.values === null) return {};
  const holder = holderIn(lookup.values);
  const names = holder && namesIn(holder);
  const textOf = (name: string): string | null =>
    stringOf(unwrap((holder && propertyIn(holder, name)?.value) as t.Node)) ?? null;
  return names && Object.fromEntries(names.map((name) => [name, textOf(name)]));
}

/** A call in markup that is not compiled reads nothing yet, but its author means it to. */
function meantBy({ notes, ev, tree }: Compilation): [t.Node, Read[]][] {
  return notes.leftOut.flatMap((call): [t.Node, Read[]][] => {
    ev.begin();
    const target = targetOfCall(ev, call.term);
    const isReader =
      target?.kind === 'annotated' && (resourcesSlotOf(target) || target.annotation.resourceKey);
    const at = tree.at(call);
    return isReader ? [[at.node, [openRead({ code: { tree, at }, view: {} }, 'keys')]]] : [];
  });
}

export function placed(reads: Reads, compilation: Compilation): PlacedRead[] {
  const optional = optionalIn([...reads.values()].flat());
  const isInLibrary = (file: string, key: string): boolean =>
    compilation.packageAt(file) !== compilation.packageAt(compilation.tree.source.file) &&
    compilation.tables.has(file, key) === true;
  const isNeeded = (read: Read, { text, isPattern }: Name): boolean =>
    isShown(read) &&
    !(isPattern || text === '' || read.view.hasFallback || optional.has(text)) &&
    // A library may have its own text behind its caller's.
    !(read.lookup?.declaredIn && isInLibrary(read.lookup.declaredIn, text)) &&
    (read.lookup?.overrides ?? []).every((file) => compilation.tables.has(file, text) === false);
  return [...reads, ...meantBy(compilation)].flatMap(([call, callReads]) => {
    const { origin } = compilation.trace(startOf(call, compilation.tree));
    const { root, file: callingFile } = origin;
    return callReads.map((read) => {
      const { at, tree } = read.code;
      return {
        ...summariseRead(read, origin, compilation),
        root,
        callingFile,
        member: [classNameAt(at, tree), memberAt(at, tree)].filter(Boolean).join('.'),
        spellings: read.names.map((name) => ({
          text: name.text,
          isPattern: name.isPattern,
          pieces: (name.pieces ?? []).map((piece) => placedPiece(piece, read)),
          isNeeded: isNeeded(read, name),
        })),
        values: valuesOf(read),
        requests: requestsOf(read, callingFile).map(({ request }) => request),
      };
    });
  });
}
