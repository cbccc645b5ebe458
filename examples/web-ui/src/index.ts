export { Basket } from './basket';
export { Footer } from './footer';
export { Heading } from './heading';
export { LanguageSwitch } from './language-switch';
export { useFileUrl, useResources } from './hooks';
