// Finds out which files a host's cache spares.
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('./commands');

/** As code for an app's Babel config: a plugin that logs each file that is compiled. */
const COUNTER = `() => ({
  pre: ({ opts }) => require('node:fs').appendFileSync(__dirname + '/compiled.log', opts.filename + '\\n'),
  visitor: {},
})`;

/** The names of the files that Babel compiles while a command runs in such an app. */
function compiledBy(command, app) {
  run(command, write(app, { 'compiled.log': '' }));
  const lines = fs.readFileSync(path.join(app, 'compiled.log'), 'utf8').split('\n');
  return lines
    .filter(Boolean)
    .map((file) => path.basename(file))
    .sort();
}

/** As in a new checkout, every file gets a new inode and a new time, and there are no tables. */
function replaceWithCopy(app) {
  fs.renameSync(app, `${app}.old`);
  fs.cpSync(`${app}.old`, app, { recursive: true });
  fs.rmSync(`${app}.old`, { recursive: true });
  write(app, { '.callerinfo': null });
}

module.exports = { compiledBy, COUNTER, replaceWithCopy };
