export { Basket } from './basket';
export { useFileUrl } from './file-url';
export { Footer } from './footer';
export { Heading } from './heading';
export { LanguageSwitch } from './language-switch';
