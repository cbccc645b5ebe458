import { createHash } from 'node:crypto';
import { cldrParents, type Parents } from '@callerinfo/runtime/internal';
import type { PackageResources } from '@callerinfo/runtime/v1';
import type { Asset, Catalog, Message, Table } from '../catalog/catalog.js';
import { decodeLegacy } from '../input/text.js';
import { Call } from '../syntaxes/syntax.js';
import { isText, mediaType } from './media-types.js';
import { Load, type ModuleKind, ModuleWriter, Thunk } from './source-text.js';

/** File name → content. */
export type Files = Map<string, string>;

const KINDS: readonly ModuleKind[] = ['mjs', 'cjs'];

function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  convert: (value: From, key: string) => To,
): Map<string, To> {
  return new Map(Array.from(map, ([key, value]) => [key, convert(value, key)]));
}

function messageValue({ raw, parts, onlyWithValues }: Message): unknown {
  const plain = parts.length <= 1 && (parts[0] ?? '') === raw;
  if (plain) return raw;
  return onlyWithValues ? [raw, parts, true] : [raw, parts];
}

function tablesValue(tables: ReadonlyMap<string, Table>): unknown {
  return mapValues(tables, (table) => {
    return new Call('messages', [new Thunk(mapValues(table, messageValue))]);
  });
}

function assetValue({ bytes, fileName }: Asset): Call {
  const type = mediaType(fileName);
  const text = isText(type) ? decodeLegacy(bytes) : undefined;
  const charset = type.startsWith('text/') && text === undefined ? ';charset=utf-8' : '';
  return new Call('packagedFile', [type + charset, bytes.toString('base64'), text]);
}

/** Only the parents through which some request reaches one of `locales` sooner than without. */
function parentsFor(locales: readonly string[]): Parents | undefined {
  const language = (tag = ''): string | undefined => tag.split('-')[0];
  const languages = new Set(locales.map(language));
  const parents = new Set(Object.values(cldrParents));
  const withRegionalParent = new Set(
    locales.filter((tag) => parents.has(tag.replace(/-[A-Z][a-z]{3}-/, '-'))).map(language),
  );
  const kept = Object.entries(cldrParents).filter(([child, parent]) =>
    (language(child) === language(parent) ? withRegionalParent : languages).has(language(parent)),
  );
  return kept.length ? Object.fromEntries(kept) : undefined;
}

/** The package's two index modules, and the chunks that they load. */
export function generateModules(catalog: Catalog): { indexes: Files; chunks: Files } {
  const { name, version, settings, layout, tables, assets } = catalog;
  const { neutralLocale } = settings;
  const chunks: Files = new Map();

  // The hash in a chunk's name makes every change to it a change to the indexes, which hosts watch.
  const addChunk = (label: string, content: unknown): Load => {
    const texts = KINDS.map((kind) => {
      const writer = new ModuleWriter(kind);
      return writer.finish(`const content = ${writer.expression(content)};\n`, 'content');
    });
    const hash = createHash('sha256').update(texts.join('')).digest('hex').slice(0, 12);
    texts.forEach((text, index) => chunks.set(`${label}.${hash}.${KINDS[index]}`, text));
    return new Load(`${label}.${hash}`);
  };

  const lazy = [...tables].filter(([tag]) => settings.load === 'lazy' && tag !== neutralLocale);
  const loaders = mapValues(new Map(lazy), (byName, tag) => addChunk(tag, tablesValue(byName)));
  const eager = new Map([...tables].filter(([tag]) => !loaders.has(tag)));
  const files = mapValues(assets, (byPath) =>
    mapValues(byPath, (asset) => addChunk('file', assetValue(asset))),
  );
  const resources: Record<keyof PackageResources, unknown> = {
    name,
    ...layout,
    neutralLocale,
    parents: parentsFor([...tables.keys(), ...assets.keys()]),
    tables: Object.fromEntries(mapValues(eager, tablesValue)),
    files: files.size ? Object.fromEntries(files) : undefined,
  };
  const source = loaders.size
    ? new Call('lazySource', [resources, `${name}@${version}`, Object.fromEntries(loaders)])
    : new Call('eagerSource', [resources]);

  const indexes: Files = new Map();
  for (const kind of KINDS) {
    const writer = new ModuleWriter(kind);
    const body = `const source = ${writer.expression(source)};

function resourcesFor(caller) {
  return ${writer.use('view')}(source, caller);
}
`;
    indexes.set(`index.${kind}`, writer.finish(body, 'resourcesFor'));
  }
  return { indexes, chunks };
}
