// What can be made out of a file that we cannot parse: its imports, and what looks like a call.
// That is enough to tell its author that it is not compiled, and never enough to edit it.
import type { Source } from '../context.js';
import type { Span } from '../notes.js';
import { type Piece, parsePieces } from './pieces.js';

const NAME = '[A-Za-z_$][\\w$]*';
const CLAUSE = `(?:${NAME}\\s*,\\s*)?(?:${NAME}|\\*\\s*as\\s+${NAME}|\\{[\\w$\\s,]*\\})`;
const IMPORT = new RegExp(`\\bimport\\s*${CLAUSE}\\s*from\\s*(['"])[^'"\\n\\\\]+\\1`, 'g');
const CALL = new RegExp(`(?<![\\w$.])(?:new )?${NAME}(?:\\??\\.${NAME})*\\(`, 'g');
const LOCAL = new RegExp(`${NAME}(?=\\s*(?:[,}]|from\\s*['"]))`, 'g');

/** In Markdown, these show code that never runs. */
const FENCED = /^(```|~~~)[^]*?^\1/gm;

function matchesIn(code: string, { start, end }: Span, pattern: RegExp): (Span & { 0: string })[] {
  const text = code.slice(start, end).replace(FENCED, (block) => ' '.repeat(block.length));
  return [...text.matchAll(pattern)].map(({ index, 0: found }) => ({
    start: start + index,
    end: start + index + found.length,
    0: found,
  }));
}

/** The stretches that look like calls and start with an imported name. */
export function callsIn(code: string, span: Span): Piece[] {
  const names = new Set(code.match(IMPORT)?.flatMap((statement) => statement.match(LOCAL) ?? []));
  return matchesIn(code, span, CALL)
    .filter((call) => names.has(call[0].replace(/^new |\W.*/g, '')))
    .flatMap((call) => [call, { start: call.end, end: call.end, text: ')' }, ';']);
}

export function sketchOf(file: string, code: string, reason: string, isMistake = false): Source {
  const span = { start: 0, end: code.length };
  const imports = matchesIn(code, span, IMPORT).flatMap((statement) => [statement, ';']);
  const markup = {
    prelude: { at: 0, before: '', after: '' },
    left: [{ ...span, reason, isMistake }],
  };
  const source = (pieces: Piece[]): Source => {
    return { file, code, ast: parsePieces(code, 'ts', pieces), syntax: 'typescript', markup };
  };
  try {
    return source(imports.length > 0 ? [...imports, ...callsIn(code, span)] : []);
  } catch {
    return source([]);
  }
}
