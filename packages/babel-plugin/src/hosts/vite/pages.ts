// Vite's dev server takes inline scripts out of a page without showing the page to `transform`.
import { readSource } from '@callerinfo/core/files';
import { inlineModulesIn } from '@callerinfo/core/syntax';
import path from 'node:path';

const scriptsIn = (html: string): string[] =>
  inlineModulesIn(html).map(({ start, end }) => html.slice(start, end));

/**
 * Compiles the page as it is on disk, where its lines are the author's, and puts those scripts into
 * `html`. A server of the user's own names the page by its URL, which may be any for `index.html`.
 */
export function withCompiledScripts(
  html: string,
  named: string,
  root: string,
  compile: (code: string, file: string) => string,
): string {
  const file = readSource(named) === undefined ? path.join(root, 'index.html') : named;
  const written = readSource(file) ?? '';
  const before = scriptsIn(written);
  if (before.length === 0) return html;
  const after = scriptsIn(compile(written, file));
  return inlineModulesIn(html).reduceRight((page, { start, end }) => {
    const index = before.lastIndexOf(html.slice(start, end));
    // Two scripts may have the same text.
    before[index] = '\0';
    return index < 0 ? page : page.slice(0, start) + after[index] + page.slice(end);
  }, html);
}
