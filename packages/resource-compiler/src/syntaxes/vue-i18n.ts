import type { Modifier } from '@callerinfo/runtime/v1';
import { libraries } from '../libraries.js';
import { quote } from '../problems.js';
import { formsOf } from './plural-categories.js';
import {
  call,
  compact,
  type Language,
  type Notes,
  type Part,
  type Syntax,
  type Use,
} from './syntax.js';

/** The parser's nodes. Their kinds are a `const enum`, so the fields tell them apart. */
interface Node {
  readonly cases?: readonly Node[];
  readonly items?: readonly Node[];
  readonly value?: string;
  readonly index?: number;
  readonly key?: string | Node;
  readonly modifier?: Node;
}

function partsOf(node: Node, use: Use, notes: Notes, language: Language): Part[] {
  const { cases, items, value, index, key } = node;
  const inner = (one: Node): Part[] => partsOf(one, use, notes, language);
  if (cases) {
    // Only a number chooses a form.
    const counted: Use = (name, type) => use(name, /^(count|n)$/.test(name) ? 'number' : type);
    const forms = cases.map((one) => partsOf(one, counted, notes, language));
    const categories = language.pluralRules ? formsOf(language.locale) : [];
    const fits = categories.length > 0 && [0, 1].includes(forms.length - categories.length);
    return [fits ? call('cldrChoices', forms, categories) : call('choices', forms)];
  }
  if (items) return compact(items.flatMap(inner));
  if (typeof key === 'object') {
    const modifier = node.modifier?.value;
    if (modifier !== undefined && !/^(upper|lower|capitalize)$/.test(modifier)) {
      throw new SyntaxError(
        `${quote(modifier)} is none of the modifiers upper, lower and capitalize`,
      );
    }
    notes.nests(key.value ?? null);
    return [call('linked', inner(key), modifier as Modifier | undefined)];
  }
  const name = key ?? index;
  if (name === undefined) return [value ?? ''];
  use(`${name}`, 'any');
  return [call('displayed', `${name}`)];
}

/** What follows `@:` or `@.lower:`. It is a key in quotes, a computed one, or all up to a space or a sign. */
const LINK =
  /(?<=(?<!\\)@(?:\.\w+)?:)(?:\{\s*'((?:[^'\\]|\\.)*)'\s*\}|(\{[^{}]*\})|[^ \r\n{@|()]+)/g;

/** The messages of vue-i18n 11. */
export const vueI18n: Syntax = {
  parse(text, use, notes, language) {
    if (!/[{}@|\\]/.test(text)) return [text];
    const { CompileErrorCodes: codes, createParser } = libraries.vueI18n();
    // In production, its errors have no text.
    const onError = ({ code }: { code: number }): never => {
      const [name = ''] = Object.entries(codes).find(([, one]) => one === code) ?? [];
      const cause = name.toLowerCase().replaceAll('_', ' ');
      throw new SyntaxError(`${cause}; a plain @, { or | is written as in {'@'}`);
    };
    const { body } = createParser({ onError }).parse(text);
    return partsOf(body as Node, use, notes, language);
  },
  relink: (text, rename) =>
    text.replace(LINK, (link, quoted?: string, computed?: string) => {
      const to = rename(quoted?.replace(/\\(.)/g, '$1') ?? computed ?? link);
      if (to === undefined) return link;
      const isBare = quoted === undefined && /^[^\s{}@|()']+$/.test(to);
      return isBare ? to : `{'${to.replace(/['\\]/g, '\\$&')}'}`;
    }),
};
