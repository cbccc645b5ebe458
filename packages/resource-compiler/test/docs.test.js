// Each snippet in these pages follows a comment that names its file. Together they make a package,
// which is compiled with the plugin and run; a line that ends in "// → value" must give that value.
const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const { makePackage, runModule, writeFiles } = require('./package-fixture');

const repository = path.resolve(__dirname, '../../..');

describe.each(['resources.md', 'files.md', 'formats.md', 'messages.md'])('docs/%s', (page) => {
  const markdown = fs.readFileSync(path.join(repository, 'docs', page), 'utf8');
  const snippets = markdown.matchAll(/<!-- file: (.+) -->\s+```\w+\n([^]*?)```/g);
  const files = Object.fromEntries(Array.from(snippets, ([, name, content]) => [name, content]));

  test('names the file of every snippet', () => {
    expect(Object.keys(files)).toHaveLength(markdown.match(/^```\w/gm).length);
  });

  test.each(Object.keys(files).filter((name) => name.endsWith('.js')))(
    '%s runs as shown',
    (name) => {
      const root = makePackage(files);
      const source = files[name].replace(/^(.+); \/\/ → (.+)$/gm, 'results.push([$1, $2]);');
      const { code } = babel.transformSync(`export const results = [];\n${source}`, {
        filename: path.join(root, name),
        cwd: repository,
        configFile: false,
        babelrc: false,
        plugins: [['@callerinfo/babel-plugin', { diagnostics: 'error' }]],
      });
      const compiled = name.replace(/js$/, 'mjs');
      writeFiles(root, { [compiled]: code });
      const print = `import { results } from './${compiled}'; console.log(JSON.stringify(results));`;
      const results = runModule(root, print);
      expect(results).toHaveLength(files[name].match(/→/g).length);
      expect(results.map(([actual]) => actual)).toEqual(results.map(([, shown]) => shown));
    },
  );
});
