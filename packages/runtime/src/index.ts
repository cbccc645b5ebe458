export { type Caller, createCaller, isCaller, takeCaller, unknownCaller } from './sites/caller.js';
export {
  argumentText,
  caller,
  callerFile,
  callerLine,
  callerMember,
  callerUrl,
  here,
} from './sites/markers.js';
export { currentCaller } from './sites/tracking.js';
export { onLocaleChange } from './locales/changes.js';
export { getLocale, setLocale } from './locales/current.js';
export { createResources } from './resources/entries.js';
export { MissingResourceError, onMissing, UnknownCallerError } from './resources/errors.js';
export type { ResourceKey } from './resources/key-types.js';
export { loadLocale } from './resources/lazy.js';
export { callerResources, resources, t } from './resources/markers.js';
export { matchLocale, shippedLocales } from './resources/match.js';
export { overrideResources } from './resources/overrides.js';
export type { Resources } from './resources/resources.js';
export { rich } from './resources/rich.js';
