import type * as t from '@babel/types';
import { boundNames, isMember, isName, nextToken } from '../syntax.js';
import { placeOf, type Source } from '../context.js';
import { MENTIONS_TAG, NONE, type Tag, TAG_NAMES, type TagName } from '../terms.js';

/** A JSDoc comment that has at least one `@`. */
export interface Doc {
  readonly text: string;
  readonly tags: readonly Tag[];
  /** Tags that end a line of prose and name nothing. They count only on a property. */
  readonly bare: readonly Tag[];
  /** Whether a function or a property took its tags. */
  used: boolean;
  /** It stands in `declare module` or `declare global`. */
  ambient?: true;
}

const TAG = new RegExp(`(?<![^\\s*])@(${TAG_NAMES.join('|')})(?![\\w./:-])([^@]*)`, 'g');

/** How many words a tag takes, where that is not one. */
const WORD_COUNTS: Partial<Record<TagName, number>> = { argumentText: 2, trackCaller: 0 };

const NO_TAGS = { tags: NONE, bare: NONE };

/** Indexes a module's JSDoc by position, which works whether or not the parser attached it. */
export function readDocs(source: Source): Map<number, Doc> {
  const docs = new Map<number, Doc>();
  for (const comment of source.ast.comments ?? []) {
    const text = comment.value;
    if (comment.type !== 'CommentBlock' || text[0] !== '*' || !text.includes('@')) continue;
    const { tags, bare } = MENTIONS_TAG.test(text)
      ? readTags(text, placeOf(comment, source))
      : NO_TAGS;
    const next = nextToken(source.code, comment.end ?? 0);
    const offset = tags.length > 0 ? pastExports(source, pastJsxImports(source.code, next)) : next;
    docs.set(offset, {
      text,
      tags: [...(docs.get(offset)?.tags ?? []), ...tags],
      bare,
      used: false,
    });
  }
  return docs;
}

const JSX_IMPORT = /import \{[\w ,]+ as _(?:jsxs?|jsxDEV|Fragment|createElement) \} from "[^"]+";/y;

/** Babel imports what JSX needs behind the last import, and behind the comment that follows that. */
function pastJsxImports(code: string, offset: number): number {
  JSX_IMPORT.lastIndex = offset;
  return JSX_IMPORT.test(code)
    ? pastJsxImports(code, nextToken(code, JSX_IMPORT.lastIndex))
    : offset;
}

/**
 * Babel's CommonJS output may export one declaration behind the comment of the next:
 * `class A {}`, the comment, `exports.A = A;`, `function log(…)`.
 */
function pastExports({ code, ast }: Source, offset: number): number {
  if (!code.startsWith('exports', offset) || !code.includes('__esModule')) return offset;
  const { body } = ast.program;
  let index = body.findIndex(({ start }) => start === offset);
  const before = body[index - 1];
  if (!before) return offset;
  const declared = boundNames(before);
  const exportsDeclared = (node: t.Node | undefined): boolean => {
    if (node?.type === 'ExpressionStatement') return exportsDeclared(node.expression);
    if (node?.type !== 'AssignmentExpression') return false;
    if (!isMember(node.left) || !isName(node.left.object, 'exports')) return false;
    return declared.some((name) => isName(node.right, name)) || exportsDeclared(node.right);
  };
  while (exportsDeclared(body[index])) index++;
  return body[index]?.start ?? offset;
}

function readTags(text: string, start: Tag['place']): Pick<Doc, 'tags' | 'bare'> {
  const tags: Tag[] = [];
  const bare: Tag[] = [];
  const withoutCode = text.replace(/```[^]*?```|`[^`\n]*`/g, (code) => code.replace(/./g, '_'));
  withoutCode.split(/\r\n|[\n\r]/).forEach((line, row) => {
    for (const match of line.matchAll(TAG)) {
      const [, tag, rest = ''] = match;
      const name = tag as TagName;
      const count = WORD_COUNTS[name] ?? 1;
      const words = rest
        .replace(/^\s*\{.*?\}/, '')
        .split(/\s+/)
        .filter((word) => /[^*]/.test(word));
      // In running text, "the @caller tag is…" is prose. A real tag there ends the line or the run.
      const isProse = !/^[\s*]*@/.test(line) && words.length !== count;
      if (isProse && words.length !== count - 1) continue;
      const column = match.index + (row === 0 ? start.column + 2 : 1);
      (isProse ? bare : tags).push({
        name,
        words: words.slice(0, count),
        place: { ...start, line: start.line + row, column },
      });
    }
  });
  return { tags, bare };
}

/** The tags on a type's property, each with that property as its first word. It need not be written. */
export function tagsOfProperty(doc: Doc, key: string): Tag[] {
  const own = [...doc.tags, ...doc.bare].flatMap((tag) => {
    const words = tag.words[0] === key ? tag.words : [key, ...tag.words];
    // Any other word may be a parameter, of a function whose type has a name.
    const [, next] = words;
    const fits = tag.name === 'argumentText' ? words.length === 2 : !next || !/^[a-z_$]/.test(next);
    return fits && tag.name !== 'conditional' && tag.name !== 'trackCaller'
      ? { ...tag, words }
      : [];
  });
  doc.used ||= own.length > 0;
  return own;
}

const NAMED_TYPE = String.raw`\s*\{[?!]?(?:import\(['"]([^'"]+)['"]\)\.)?([\w$.]+)(?:=|\s*\|\s*(?:null|undefined))?\}`;
const TYPE_TAG = new RegExp(String.raw`@(param|type|returns?)${NAMED_TYPE}[ \t]*\[?([\w$.]*)`, 'g');

/** A type that JavaScript names in JSDoc: `{Logger}` or `{import('./log.js').Logger}`. */
export function docType(
  doc: Doc,
  tag: 'param' | 'type' | 'return',
  parameter?: string,
): { specifier: string | undefined; path: string[] } | undefined {
  for (const [, name = '', specifier, path = '', subject] of doc.text.matchAll(TYPE_TAG)) {
    if (name.startsWith(tag) && (tag !== 'param' || subject === parameter)) {
      return { specifier, path: path.split('.') };
    }
  }
  return undefined;
}
