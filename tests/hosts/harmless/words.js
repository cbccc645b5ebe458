const fs = require('node:fs');
const path = require('node:path');

/** For each script that has any, its `$word$`s. Names and order differ between builds, so they are sorted. */
function wordsByFile(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) =>
      fs.readFileSync(path.join(folder, name), 'utf8').match(/(?<=["'`])\$[a-z]+\$(?=["'`])/g),
    )
    .filter(Boolean)
    .map((words) => [...new Set(words)].sort().join(' '))
    .sort();
}

module.exports = { wordsByFile };
