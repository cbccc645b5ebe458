// Divides the texts of a bundle. The neutral ones stay in the scripts. The translations go into parts,
// one for the first scripts and one for each route, and each part has a file for each locale.
import type { SplitPackage, Text } from '@callerinfo/resource-compiler/internal';
import { createHash } from 'node:crypto';
import type { Graph, Script } from './graph.js';
import type { List, Row } from './in-page.js';

const textsOf = (scripts: Iterable<Script>): Set<Text> =>
  new Set([...scripts].flatMap(({ texts }) => [...texts]));

function rowsOf(texts: Iterable<Text>, localeOf: (owner: SplitPackage) => string): Row[] {
  const rows = new Map<string, Row>();
  for (const { owner, table, key, messages } of texts) {
    const locale = localeOf(owner);
    const message = messages.get(locale);
    if (message === undefined) continue;
    const row = rows.get(owner.label + table) ?? [owner.label, locale, table, []];
    rows.set(owner.label + table, row);
    row[3].push([key, message]);
  }
  return [...rows.values()];
}

/** The neutral texts that a script has to bring. */
export function neutralRowsOf(script: Script, graph: Graph): Row[] {
  const earlier = new Set(graph.importedBefore(script));
  const own = textsOf([...graph.closureOf(script)].filter((other) => !earlier.has(other)));
  const there = textsOf(own.size > 0 ? graph.before(script) : []);
  const lacking = [...own].filter((text) => !there.has(text));
  return rowsOf(lacking, ({ neutralLocale }) => neutralLocale);
}

export interface Parts {
  /** Name → content. */
  readonly files: ReadonlyMap<string, string>;
  /** The list for each start. */
  readonly lists: readonly List[];
}

/**
 * `starts` has the entries that share a list, for each list. `routes` has the routes that are entered
 * by each name. `packages` are in an order that every build agrees on.
 */
export function divide(
  graph: Graph,
  starts: readonly (readonly Script[])[],
  routes: ReadonlyMap<string, readonly Script[]>,
  packages: readonly SplitPackage[],
): Parts {
  const translated = packages.flatMap(({ texts, neutralLocale }) =>
    texts.filter(({ messages }) => messages.size > Number(messages.has(neutralLocale))),
  );
  const order = new Map(translated.map((text, index) => [text, index]));
  const parts: ReadonlySet<Text>[] = [];
  const numbers = new Map<string, number>();
  /** The parts that may make others needless. */
  const large = new Set<number>();

  const scriptsOf = (roots: readonly Script[]): Script[] =>
    roots.flatMap((root) => [...graph.closureOf(root)]);
  /** The whole table of a package is a part of its own, so that routes can share it. */
  const partsOf = (texts: readonly Text[], scripts: readonly Script[]): number[] => {
    const wholes = new Set(scripts.flatMap((script) => [...script.wholes]));
    const places = [...new Set(texts.flatMap((text) => order.get(text) ?? []))].sort(
      (a, b) => a - b,
    );
    return [undefined, ...packages.filter((one) => wholes.has(one))].flatMap((whole) => {
      const own = places.filter((place) => {
        const { owner } = translated[place] as Text;
        return whole ? owner === whole : !wholes.has(owner);
      });
      if (own.length === 0) return [];
      const number =
        numbers.get(own.join()) ?? parts.push(new Set(own.map((at) => translated[at] as Text))) - 1;
      numbers.set(own.join(), number);
      if (whole) large.add(number);
      return number;
    });
  };

  const atStart = starts.map((entries) => textsOf(scriptsOf(entries)));
  const first = starts.map((entries, at) => partsOf([...(atStart[at] ?? [])], scriptsOf(entries)));
  const entered = [...routes].flatMap(([name, roots]) => {
    const texts = roots.flatMap((root) => {
      const there = textsOf(graph.ahead.get(root) ?? []);
      return [...textsOf(graph.closureOf(root))].filter(
        (text) => !there.has(text) && !atStart.every((some) => some.has(text)),
      );
    });
    const own = partsOf(texts, scriptsOf(roots));
    return own.length > 0 ? [[name, own] as const] : [];
  });

  const covers = [...large].map((number) => {
    const has = (text: Text): boolean => !!parts[number]?.has(text);
    const covered = parts.flatMap((part, other) =>
      other !== number && [...part].every(has) ? other : [],
    );
    return [number, covered] as const;
  });
  const { files, locales } = filesOf(parts);
  const shared = {
    routes: Object.fromEntries(entered),
    covers: Object.fromEntries(covers),
    locales,
    parents: Object.assign({}, ...packages.map(({ parents }) => parents)) as List['parents'],
    fallback: fallbackOf(packages),
  };
  return { files, lists: first.map((start) => ({ start, ...shared })) };
}

/** All files of a locale have one hash, which keeps the list short. */
function filesOf(
  parts: readonly ReadonlySet<Text>[],
): Pick<Parts, 'files'> & Pick<List, 'locales'> {
  const files = new Map<string, string>();
  const locales: Record<string, [string, ...number[]]> = {};
  const texts = new Set(parts.flatMap((part) => [...part]));
  const tags = new Set([...texts].flatMap(({ messages }) => [...messages.keys()]));
  for (const tag of [...tags].sort()) {
    const contents = parts.map((part) =>
      JSON.stringify(rowsOf(part, ({ neutralLocale }) => (tag === neutralLocale ? '' : tag))),
    );
    const empty = contents.flatMap((content, number) => (content === '[]' ? number : []));
    if (empty.length === parts.length) continue;
    const hash = createHash('sha256').update(contents.join()).digest('hex').slice(0, 10);
    locales[tag] = [hash, ...empty];
    contents.forEach((content, number) => {
      if (!empty.includes(number)) files.set(`${number}.${tag}.${hash}.json`, content);
    });
  }
  return { files, locales };
}

/** A file has the texts of all packages, so a locale is loaded if any of them falls back to it. */
function fallbackOf(packages: readonly SplitPackage[]): List['fallback'] {
  const all: Record<string, string[]> = {};
  for (const [tag, next] of packages.flatMap(({ fallback }) => Object.entries(fallback))) {
    all[tag] = [...new Set([...(all[tag] ?? []), ...next])];
  }
  return all;
}
