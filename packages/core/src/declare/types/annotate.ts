// The `annotate` option, turned into the declarations that its targets would have had.
import type { Annotations } from '../../options.js';
import { give, membersOf, slot } from '../scope.js';
import {
  type FunctionTerm,
  type Module,
  type Tag,
  type TagName,
  taggedSignature,
  variable,
} from '../terms.js';

export function splitKey(key: string): { specifier: string; names: string[] } {
  const split = key.lastIndexOf('#');
  return { specifier: key.slice(0, Math.max(split, 0)), names: key.slice(split + 1).split('.') };
}

export const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

/** The global names behind which the option has something. */
export function globalsIn(annotate: object): string[] {
  const keys = Object.keys(annotate).map(splitKey);
  const own = keys.flatMap(({ specifier, names }) => (specifier === '' ? names.slice(0, 1) : []));
  return own.length > 0 ? [...own, ...GLOBAL_OBJECTS] : [];
}

/** One module for each specifier. Globals are the exports of the specifier `''`. */
export function annotatedModules(
  annotate: Readonly<Record<string, Annotations>>,
): Map<string, Module> {
  const modules = new Map<string, Module>();
  for (const [key, annotations] of Object.entries(annotate)) {
    const { specifier, names } = splitKey(key);
    const path = names.join('.');
    const module = modules.get(specifier) ?? emptyModule(specifier);
    modules.set(specifier, module);
    const term = signature(path, annotations);
    const holder = names.reduce((outer, name) => slot(membersOf(outer), name), module.exports);
    give(holder, term);
    if (path === 'default') module.exports.values.push(term);
  }
  return modules;
}

function emptyModule(file: string): Module {
  const scope = { parent: undefined, names: new Map(), kind: 'module' } as const;
  return { file, syntax: 'javascript', format: 'commonjs', scope, exports: variable(), stars: [] };
}

/** A signature whose parameters are named by their index. */
function signature(name: string, annotations: Annotations): FunctionTerm {
  const place = { file: 'the annotate option', line: 0, column: 0 };
  const params: FunctionTerm['params'] = [];
  const tags: Tag[] = [];
  for (const [tag, value] of Object.entries(annotations) as [TagName, Annotations[TagName]][]) {
    const words = [value].flat().map(String);
    if (tag === 'conditional') {
      tags.push(...words.map((symbol) => ({ name: tag, words: [symbol], place })));
      continue;
    }
    tags.push({ name: tag, words, place });
    if (tag === 'trackCaller') continue;
    for (const word of words) params[Number(word)] = { name: word, arity: 'optional' };
  }
  return taggedSignature({ name, place, tags, params });
}
