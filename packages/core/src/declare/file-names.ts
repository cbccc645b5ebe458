// What a file's name, or a specifier, says. Asking this loads no parser.
import type { Module } from './terms.js';

export const RUNTIME = '@callerinfo/runtime';
/** The only entry of the runtime that emitted code imports. Its name is the format's version. */
export const FORMAT = `${RUNTIME}/v1`;

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;
export const COMPONENT = /\.(vue|svelte)$/;
export const PAGE = /\.html?$/;
/** With those that have imports and calls in a syntax that we do not know. */
export const MARKUP = /\.(vue|svelte|html?|astro|mdx|svx|marko|riot|g[jt]s)$/;

export function syntaxOf(file: string): Module['syntax'] {
  return /\.[cm]?tsx?$/.test(file) ? 'typescript' : 'javascript';
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** Angular's compiler puts such a file into its component's script, whose map then leads to both. */
export const TEMPLATE = /\.(html|svg)$/;

export type Framework = 'vue' | 'svelte';

/** The framework whose reactive code a file may hold. */
export function frameworkOf(file: string, code: string): Framework | undefined {
  if (/\.svelte(\.[jt]s)?$/.test(file)) return 'svelte';
  const importsVue = SOURCE_FILE.test(file) && /from\s*["']vue["']/.test(code);
  return importsVue || file.endsWith('.vue') ? 'vue' : undefined;
}

/** Matches code that we have compiled, such as a built workspace library. It needs neither work nor advice. */
export const IS_COMPILED = new RegExp(`(from|require\\()\\s*['"]${FORMAT}['"]`);
