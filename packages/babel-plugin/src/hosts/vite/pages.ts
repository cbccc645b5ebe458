// Vite's dev server takes inline scripts out of a page without showing the page to `transform`.
// So we compile them in `transformIndexHtml`. See `devHtmlHook` in
// https://github.com/vitejs/vite/blob/4968dfbbcc676e900b9ef83342a4a48a22568b19/packages/vite/src/node/server/middlewares/indexHtml.ts
import { readSource } from '@callerinfo/core/files';
import { inlineModulesIn } from '@callerinfo/core/syntax';
import path from 'node:path';

const scriptsIn = (html: string): string[] =>
  inlineModulesIn(html).map(({ start, end }) => html.slice(start, end));

/**
 * Compiles the page as it is on disk, where its lines are the author's, and puts those scripts into
 * `html`, which other plugins may have changed. With a custom server, `filename` comes from the request's
 * URL and need not exist. The page is then `index.html`.
 */
export function withCompiledScripts(
  html: string,
  filename: string,
  root: string,
  compile: (code: string, file: string) => string,
): string {
  const file = readSource(filename) === undefined ? path.join(root, 'index.html') : filename;
  const written = readSource(file) ?? '';
  const writtenScripts = scriptsIn(written);
  if (writtenScripts.length === 0) return html;
  const compiledScripts = scriptsIn(compile(written, file));
  return inlineModulesIn(html).reduceRight((page, { start, end }) => {
    const index = writtenScripts.lastIndexOf(html.slice(start, end));
    // Two scripts may have the same text, so each match is used up.
    writtenScripts[index] = '\0';
    return index < 0 ? page : page.slice(0, start) + compiledScripts[index] + page.slice(end);
  }, html);
}
