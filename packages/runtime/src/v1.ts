// Format version 1: everything that compiled call sites and `.callerinfo/` modules import.
// Published libraries hold such imports, so a name here keeps its meaning in every later release.
export { append, beside, fill, forward, receive, written } from './sites/arguments.js';
// The same function. Its name tells the plugin that the constructor's base wants resources too.
export { receive as receiveResources } from './sites/arguments.js';
export { bind, gate, held, hold, tag } from './sites/callees.js';
export { site } from './sites/caller.js';
export { inherit, orOwn, peek, unpack } from './sites/overrides.js';
export { around, close, enter, open, resume, track } from './sites/tracking.js';
export { moduleUrl } from './sites/url.js';

export { chainWith } from './locales/fallback.js';
export { followSvelte, followVue } from './locales/following.js';

export { packagedFile, textFile } from './resources/files.js';
export { handedOn } from './resources/handed-on.js';
export { i18nextSource } from './resources/i18next.js';
export { lazySource, localesLoaded } from './resources/lazy.js';
export { type FileLink, type LinkedFile, withFiles } from './resources/links.js';
export { linkedSource } from './resources/nesting.js';
export { eagerSource, messages, type PackageResources } from './resources/search.js';
export { onlyReads, type Read, sourceOfTexts } from './resources/used.js';
// The same function. Code that has this name gives it no pattern and no set.
export { onlyReads as onlyKeys } from './resources/used.js';
export { view } from './resources/view.js';

// The parts of messages. A module imports only those that its messages use.
export { count, plural, select } from './messages/branches.js';
export { substitution } from './messages/chrome.js';
export { dateField } from './messages/date-field.js';
export { decimal } from './messages/decimal.js';
export { dotnetDate, dotnetItem } from './messages/dotnet.js';
export { dotnetNumber, type Section } from './messages/dotnet-number.js';
export { contexts, pluralForms } from './messages/gettext.js';
export {
  formats,
  interpolation,
  list,
  nested,
  type Option,
  pluralSuffixes,
  relativeTime,
  withParams,
} from './messages/i18next.js';
export { date, number } from './messages/intl.js';
export { choice, javaArgument } from './messages/java.js';
export { argument, type Formatter, type Message } from './messages/message.js';
export { printfItem } from './messages/printf.js';
// The same function. Code that has this name gives it only the letters and flags of `sprintf-js`.
export { printfItem as printf } from './messages/printf.js';
export { choices, cldrChoices, displayed, linked, type Modifier } from './messages/vue-i18n.js';
