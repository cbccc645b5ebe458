export { useLocale, useResources, useScopedT, useT } from './hooks.js';
export { LocaleProvider } from './provider.js';
export { Text } from './text.js';
