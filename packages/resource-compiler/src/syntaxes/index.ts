import { chrome } from './chrome.js';
import { dotnet } from './dotnet.js';
import { i18next } from './i18next.js';
import { icu } from './icu.js';
import { java } from './java.js';
import { printf } from './printf.js';
import type { Syntax } from './syntax.js';
import { vueI18n } from './vue-i18n.js';

const none: Syntax = { parse: (text) => [text] };

/** Every message syntax, by the name that the `syntax` setting takes. */
export const syntaxes = { icu, dotnet, java, i18next, chrome, none, printf, 'vue-i18n': vueI18n };

/** A value of the `syntax` setting. */
export type SyntaxName = keyof typeof syntaxes;
