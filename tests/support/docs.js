const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./commands');

/** A page's code blocks, in order. */
function blocksOf(page) {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
  }));
}

/** The blocks that start with a file's name in a comment, as files. JSON loses that comment. */
function filesOf(page) {
  const files = {};
  for (const { code } of blocksOf(page)) {
    const [first, name] = /^(?:\/\/|#|<!--|--) ([\w./[\]+$-]+\.\w+)(?=[\s,:]).*\n/.exec(code) ?? [];
    if (name) files[name] = name.endsWith('.json') ? code.slice(first.length) : code;
  }
  return files;
}

module.exports = { blocksOf, filesOf };
