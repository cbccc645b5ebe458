export { useLocale, useResources, useT } from './hooks.js';
export { LocaleProvider } from './provider.js';
export { Text } from './text.js';
