// The scripts of an HTML page.
import type * as Html from 'htmlparser2';
import type { Span } from '../notes.js';

/** The content of each `<script type="module">` that has no `src`. */
export function inlineModulesIn(html: string): Span[] {
  // Loaded on first use, since most builds compile no page.
  const { Parser } = require('htmlparser2') as typeof Html;
  const modules: Span[] = [];
  let start: number | undefined;
  const parser: Html.Parser = new Parser(
    {
      onopentag(name, { type, src }) {
        const isModule = name === 'script' && type?.trim().toLowerCase() === 'module';
        start = isModule && src === undefined ? parser.endIndex + 1 : undefined;
      },
      onclosetag(_name, isImplied) {
        if (start !== undefined && !isImplied) modules.push({ start, end: parser.startIndex });
        start = undefined;
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return modules;
}
