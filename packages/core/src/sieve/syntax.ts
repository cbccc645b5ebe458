// We report a file that cannot be parsed, but the sieve avoids parsing. This finds the usual syntax
// errors far more cheaply: unpaired brackets, an `=` with a side missing, and merge conflict
// markers.

const TOKEN = new RegExp(
  [
    /[()[\]{}`]/,
    /\/\/.*|\/\*[^]*?\*\//,
    // An apostrophe after a letter starts no string: it is in the text of a JSX element.
    /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'(?<!\w')[^'\\\n]*(?:\\[^][^'\\\n]*)*'/,
    /\/(?<=(?:[(,=:[!&|?;\n]|=>|\breturn)\s{0,40}\/)(?!>)(?:[^/[\\\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,400}\//,
    // The last alternative is a decorated rest parameter, which TypeScript accepts and Babel's
    // parser does not.
    /=(?:\s+=|\s*[;,)\]}]|(?<=(?<![\w$.])(?:const|var) =)|={6})|@\w+(?:\(\))? \.\.\./,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const IN_TEMPLATE = /\\[^]|`|\$\{/g;

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Deeper than people write, and not as deep as the parser's stack. */
const MOST_NESTING = 200;

/** This knows no grammar, so it misses other errors, and takes a few valid files for broken. */
export function looksBroken(code: string): boolean {
  const open: string[] = [];
  TOKEN.lastIndex = 0;
  for (let token; (token = TOKEN.exec(code)?.[0]);) {
    const first = token[0] as string;
    const closing = CLOSING[first];
    if (first === '/' || first === '"' || first === "'") continue;
    if (closing) {
      if (open.push(closing) > MOST_NESTING) return true;
      continue;
    }
    const expected = first === '`' ? first : open.pop();
    if (first === expected && first !== '`') continue;
    if (expected !== '`' || (first !== '`' && first !== '}')) return true;
    // A template starts, or goes on after a value.
    IN_TEMPLATE.lastIndex = TOKEN.lastIndex;
    do token = IN_TEMPLATE.exec(code)?.[0];
    while (token?.[0] === '\\');
    if (!token) return true;
    if (token === '${') open.push('`');
    TOKEN.lastIndex = IN_TEMPLATE.lastIndex;
  }
  return open.length > 0;
}
