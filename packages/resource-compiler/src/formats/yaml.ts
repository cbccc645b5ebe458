import type { CST, Document, Node } from 'yaml';
import type { Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { MAX_ALIASED, MAX_DEPTH, MAX_MEBIBYTES, TOO_DEEP } from '../limits.js';
import { fail, quote, type Warn } from '../problems.js';
import type { Format, TextEntry } from './format.js';

/** The document and a scalar are on the parser's stack too. */
const OTHER_LEVELS = 2;

/** The depth is checked before anything recurses. */
function documentsIn(text: Text): Document.Parsed[] {
  const { Composer, Lexer, Parser } = libraries.yaml();
  const parser = new Parser();
  function* tokens(): Generator<CST.Token> {
    for (const word of new Lexer().lex(text.content)) {
      yield* parser.next(word);
      const { offset, stack: open } = parser;
      if (open.length > MAX_DEPTH + OTHER_LEVELS) {
        fail('too-deep', text.placeOf(offset), `The YAML ${TOO_DEEP}.`);
      }
    }
    yield* parser.end();
  }
  // In this schema every scalar is a string, so `no` and `1.50` stay as they are written.
  return [...new Composer({ schema: 'failsafe', uniqueKeys: false }).compose(tokens())];
}

/** Each alias with the node that it stands for, which is the last one before it that has its anchor. */
function targetsIn(document: Document): Map<unknown, Node | undefined> {
  const { isAlias, visit } = libraries.yaml();
  const [anchors, targets] = [new Map<string, Node>(), new Map<unknown, Node | undefined>()];
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

/** `via` is the alias through which the node was reached, and which is then the place of all in it. */
interface Member {
  readonly node: unknown;
  readonly at: Node;
  readonly via?: Node | undefined;
}

function entriesOf(document: Document, text: Text, warn: Warn): TextEntry[] {
  const { isAlias, isMap, isScalar, isSeq } = libraries.yaml();
  const targets = targetsIn(document);
  const found: { key: string; text: string; offset: number }[] = [];
  let [aliased, size] = [0, 0];

  const refuse = (code: string, { at, via = at }: Member, cause: string): never =>
    fail(code, text.placeOf(via.range?.[0] ?? 0), cause);

  function resolved(member: Member, depth: number): Member {
    const { node, via } = member;
    if (via && ++aliased > MAX_ALIASED) {
      refuse(
        'too-large',
        member,
        `The aliases stand for more than the limit of ${MAX_ALIASED} values.`,
      );
    }
    if (depth > MAX_DEPTH) refuse('too-deep', member, `The YAML ${TOO_DEEP}.`);
    if (!isAlias(node)) return member;
    const target =
      targets.get(node) ??
      refuse('malformed', member, `No anchor ${quote(node.source)} comes before this alias.`);
    return { ...member, node: target, via: via ?? node };
  }

  /** Of a mapping or a list. What `<<` merges in gives way to the mapping's own keys. */
  function membersOf({ node, via }: Member, depth: number): Map<string, Member> {
    if (isSeq<Node>(node)) {
      return new Map(node.items.map((at, index) => [`${index}`, { node: at, at, via }]));
    }
    const [own, merged] = [new Map<string, Member>(), new Map<string, Member>()];
    for (const { key, value } of isMap<Node>(node) ? node.items : []) {
      const member = { node: value, at: key, via };
      const name = resolved({ ...member, node: key }, depth).node;
      if (!isScalar<string>(name)) return refuse('malformed', member, 'A key has to be a text.');
      if (name.value === '<<' && name.type === 'PLAIN') {
        const base = resolved(member, depth);
        for (const one of isSeq(base.node) ? membersOf(base, depth).values() : [base]) {
          for (const pair of membersOf(resolved(one, depth), depth + 1)) {
            resolved(pair[1], depth);
            if (!merged.has(pair[0])) merged.set(...pair);
          }
        }
        continue;
      }
      if (own.has(name.value) && !via) {
        const cause = `The key ${quote(name.value)} is repeated; the last one counts.`;
        warn('duplicate-key', text.placeOf(key.range?.[0] ?? 0), cause, [name.value]);
      }
      own.set(name.value, member);
    }
    return new Map([...merged, ...own]);
  }

  function add(prefix: string, parent: Member, depth: number): void {
    for (const [name, given] of membersOf(parent, depth)) {
      const member = resolved(given, depth);
      const { node, at, via = at } = member;
      if (!isScalar<string>(node)) add(`${prefix}${name}.`, member, depth + 1);
      // As JSON's `null`, this is untranslated.
      else if (node.type !== 'PLAIN' || !/^(~|null|Null|NULL|)$/.test(node.value)) {
        size += given.node === node && !given.via ? 0 : node.value.length;
        if (size > MAX_MEBIBYTES * 2 ** 20) {
          refuse(
            'too-large',
            member,
            `The aliases stand for more than the limit of ${MAX_MEBIBYTES} MiB.`,
          );
        }
        found.push({ key: prefix + name, text: node.value, offset: via.range?.[0] ?? 0 });
      }
    }
  }

  add('', { node: document.contents, at: document.contents as Node }, 1);
  // Places are found fastest in their order.
  return found
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, ...entry }) => ({ ...entry, ...text.placeOf(offset) }));
}

/** Flat or nested YAML. A resources folder may have other YAML too, so what is no table stops no build. */
export const yaml: Format = {
  syntax: 'icu',
  duplicates: 'last',
  yields: true,
  read(text, { warn }) {
    const [document, another] = documentsIn(text);
    const [error] = [...(document?.errors ?? []), ...(document?.warnings ?? [])];
    if (error) {
      const cause = `This file is not read. Malformed YAML: ${error.message.replace(/\.?$/, '.')}`;
      warn('unread-yaml', text.placeOf(error.pos[0]), cause);
      return [];
    }
    const isTable = document && !another && libraries.yaml().isMap(document.contents);
    return isTable ? entriesOf(document, text, warn) : undefined;
  },
};
