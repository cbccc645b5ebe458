// A read is what one call takes from resources. Linking, the checks and the command all go by these.
import type * as t from '@babel/types';
import type { FileTag } from '../declare/terms.js';
import type { Located, Tree } from '../sites/tree.js';

/**
 * - `exact`: every name is known.
 * - `pattern`: some names have literal text around a part that only the running program knows.
 * - `declared`: a `callerinfo-reads` comment lists the names.
 * - `open`: it may read any name.
 */
export type ReadKind = 'exact' | 'pattern' | 'declared' | 'open';

/** A node, in the compiled file or in another of its package. */
export interface Code {
  readonly tree: Tree;
  readonly at: Located;
}

/** A string literal, or a stretch of text in a template. */
export interface Piece {
  readonly text: string;
  readonly node: t.Node;
  readonly tree: Tree;
}

/** A key, or the path of a file. */
export interface Name {
  /** In a pattern, `*` stands for any text. */
  readonly text: string;
  readonly isPattern: boolean;
  /** The literal that spells it, if that stands right in the call. */
  readonly literal?: t.Node | undefined;
  /** The literals that it is made of. Those of a scope's prefix are not among them. */
  readonly pieces?: readonly Piece[] | undefined;
  /** Code that we do not see could change it, as it could a member of a plain object. */
  readonly mayChange?: boolean | undefined;
}

/** What has happened to a `Resources` on its way from the call that got it to a read. */
export interface View {
  /** The argument of `inSet`: `undefined` is the default set, and `null` one that is computed. */
  readonly set?: string | null | undefined;
  /** The argument of `useScopedT`, which stands before each key. */
  readonly prefix?: Name | undefined;
  /** It reads in the locale of the moment, unlike a hook's result or what `inLocale` gives. */
  readonly isInCurrentLocale?: boolean;
  /** Other resources may answer, as after `orElse`. So a key that these lack is no mistake. */
  readonly hasFallback?: boolean;
  /** It went into a parameter, so the function may also be given other resources, and read other keys of those. */
  readonly isPassed?: boolean;
  /** Where it was last seen in the compiled file. */
  readonly lastSeen?: t.Node | undefined;
}

/** The methods of `Resources` that take a path. */
export const FILE_METHODS = [
  'text',
  'bytes',
  'url',
  'textSync',
  'bytesSync',
  'assetUrl',
  'has',
  'list',
] as const;

/** How files are read: by a method, by a function with a tag, or by code that we do not see. */
export type Access = (typeof FILE_METHODS)[number] | FileTag | 'unseen';

export interface Read {
  readonly kind: ReadKind;
  /** A `Resources` that goes out of sight may be asked for `anything`. */
  readonly subject: 'keys' | 'files' | 'assets' | 'anything';
  /** Only if it may read files or assets. */
  readonly access?: Access | undefined;
  /** An open read has those that are known, as `t(known ? 'a' : other)` has `a`. */
  readonly names: readonly Name[];
  /** The argument that has the name. Without one, the expression that makes the read open. */
  readonly code: Code;
  readonly view: View;
  /** The set that is searched, by `inSet` or by i18next's `ns`. `undefined` is the default one. */
  readonly set: string | undefined;
  /** For the read of a text that is then shown. */
  readonly lookup?: Lookup | undefined;
  /** Each name is shown, though there is no call for it, as in `keys.map(t)`. */
  readonly isMapped?: true;
}

export interface Lookup {
  /** The call or the element. */
  readonly site: t.Node;
  /** As written, `null` if there are none, or `undefined` if that is not known. */
  readonly values: t.Node | null | undefined;
  /** It is a call of somebody else's function, of which we know only its tag. */
  readonly isForeign?: boolean;
  /** The file of that function. */
  readonly declaredIn?: string;
  /** It fills tags too. */
  readonly isRich: boolean;
  /** The files of the overrides that it goes through, whose own texts stand behind the caller's. */
  readonly overrides: readonly string[];
}

/** `raw` gives `undefined` for a missing key, which is how programs ask whether there is one. */
export const isShown = ({ lookup, kind, isMapped }: Read): boolean =>
  lookup !== undefined || kind === 'declared' || isMapped === true;

/** The keys of which a file asks whether they are there. */
export function optionalIn(reads: readonly Read[]): Set<string> {
  const asking = reads.filter((read) => read.subject === 'keys' && !isShown(read));
  return new Set(asking.flatMap(({ names }) => names.map(({ text }) => text)));
}

/** A part of the code, such as one of its arguments. */
export function partOf({ tree, at }: Code, node: t.Node): Code {
  return { tree, at: { node, parent: at, key: '' } };
}

export function parentOf({ tree, at }: Code): Code {
  return { tree, at: at.parent ?? at };
}
