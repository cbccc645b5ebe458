// Most files that use a logger only call it: `log.info('a', { id });`. Such a statement passes the
// logger to no export, so the file need not be parsed for its importers' sake.

const TEXT = String.raw`'[^'\\\n]*'|"[^"\\\n]*"|\x60[^\x60\\]*\x60`;
/**
 * A piece of an argument list. It allows no comment, which could hide anything, and no function,
 * whose parameters would get their types from the call.
 */
const PLAIN = String.raw`(?:${TEXT}|[^()'"\x60/=])`;
const ARGUMENTS = String.raw`\((?:${PLAIN}|\(${PLAIN}{0,200}\)(?!\s*[{:])){0,400}\)`;
const CALLS = new RegExp(
  String.raw`[\w$]+(?:(?:\??\.[\w$]+)*${ARGUMENTS})+(?=\s*[;}]|\s*\n\s*[\w$]|\s*$)`,
  'y',
);

/** An assertion may give its argument another type. */
const ASSERTION = /assert|invariant/i;

/** A line comment may end in what looks like the end of a statement. */
function startsStatement(code: string, index: number): boolean {
  const before = code.slice(Math.max(index - 400, 0), index).trimEnd();
  const line = before.lastIndexOf('\n');
  return /[;{})]$/.test(before) && (line >= 0 || index <= 400) && !before.includes('//', line);
}

/** Whether each mention of the name, apart from its import, starts a statement of calls. */
export function isOnlyCalled(code: string, name: string): boolean {
  const word = name.replaceAll('$', '\\$');
  // A property of that name is not a mention, and neither is the end of a specifier.
  const mention = new RegExp(String.raw`(?<![\w$]|[\w)]\.)${word}(?![\w$]|(?:\.\w+)?['"])`, 'g');
  let others = 0;
  for (const { index } of code.matchAll(mention)) {
    CALLS.lastIndex = index;
    const calls = startsStatement(code, index) && CALLS.exec(code)?.[0];
    if ((!calls || ASSERTION.test(calls)) && ++others > 1) return false;
  }
  return true;
}
