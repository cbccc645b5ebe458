import { TOO_DEEP } from '../limits.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import { type SyntaxName, syntaxes } from '../syntaxes/index.js';
import { type ArgumentType, compact, type Syntax, TooDeep, type Use } from '../syntaxes/syntax.js';
import { branch, type Message } from './catalog.js';

/** A text as stored. */
export interface StoredText {
  readonly key: string;
  readonly text: string;
  readonly place: Place;
}

/** Notes uses in `args`, where a definite type wins over `any`. */
export function recordIn(args: Map<string, ArgumentType>): Use {
  return (name, type) => {
    if ((args.get(name) ?? 'any') === 'any') args.set(name, type);
  };
}

/** Adds the key that callers use for each group of plural forms. */
function joinPlurals(messages: Map<string, Message>, plurals: Syntax['plurals']): void {
  if (!plurals) return;
  const groups = new Map<string, Map<string, Message>>();
  for (const [key, message] of messages) {
    const [base, form] = plurals.split(key) ?? [];
    if (base === undefined || !form) continue;
    branch(groups, base).set(form, message);
    messages.set(key, { ...message, isForm: true });
  }
  for (const [base, forms] of groups) {
    const bare = messages.get(base);
    if (bare) forms.set('', bare);
    const args = new Map<string, ArgumentType>();
    const use = recordIn(args);
    for (const form of forms.values()) form.args?.forEach((type, name) => use(name, type));
    const texts = Array.from(forms, ([form, { parts }]) => [form, parts] as const);
    const [first] = forms.values();
    messages.set(base, {
      ...(bare ?? (first as Message)),
      raw: bare?.raw ?? null,
      parts: [plurals.join(texts, use)],
      args,
    });
  }
}

/** Parses the texts of one file. Those that do not parse stay as written, with one warning for all. */
export function parseMessages(
  texts: readonly StoredText[],
  syntaxName: SyntaxName,
  warn: Warn,
): Map<string, Message> {
  const syntax = syntaxes[syntaxName];
  const messages = new Map<string, Message>();
  const unparsed: (StoredText & { cause: string })[] = [];
  for (const { key, text, place } of texts) {
    const message = { place, raw: text, onlyWithValues: !!syntax.onlyWithValues, isForm: false };
    try {
      const args = new Map<string, ArgumentType>();
      messages.set(key, { ...message, parts: compact(syntax.parse(text, recordIn(args))), args });
    } catch (error) {
      if (error instanceof TooDeep) {
        fail('too-deep', place, `The message ${quote(key)} ${TOO_DEEP}.`);
      }
      if (!(error instanceof SyntaxError)) throw error;
      unparsed.push({ key, text, place, cause: error.message });
      messages.set(key, { ...message, parts: [text], args: undefined });
    }
  }

  const [first] = unparsed;
  if (first) {
    const others = unparsed.length > 1 ? ` So are ${unparsed.length - 1} more in this file.` : '';
    warn(
      'message-syntax',
      first.place,
      `${quote(first.key)} does not parse as ${syntaxName} (${first.cause}) and is returned as written.${others} If the texts use another syntax, set callerinfo.syntax in package.json.`,
      unparsed.map(({ key }) => key),
    );
  }
  joinPlurals(messages, syntax.plurals);
  return messages;
}
