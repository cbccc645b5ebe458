// The loader for a generated index in a server's bundle, which needs all locales at once.
export { withLocalesAtHand as default } from '@callerinfo/resource-compiler/generated';
