// What a call gets that was not filled, and the marker `callerUrl`.
const { pathToFileURL } = require('node:url');
const { run } = require('../../../../tests/support/commands');
const { project } = require('../support/project');

const KIT = {
  'kit/package.json': { name: 'kit', version: '1.0.0' },
  'kit/resources/strings.json': { title: 'Kit', ok: 'OK' },
  'kit/resources/files/a.txt': 'A file',
  'kit/index.js': `import { caller, callerResources, callerUrl, here, resources } from '@callerinfo/runtime';
    export const asked = [];
    const note = (value) => (asked.push(1), value);
    export const line = (at = caller(note(here()))) => at.file;
    export const url = (of = callerUrl(note('fallback'))) => of;
    export const label = (key, from = callerResources(resources())) => from.string(key);
    export const prop = ({ id, from = callerResources(resources()) }) => from.string(id);
    export const either = (key, from = callerResources()) => from.orElse(resources()).string(key);
    export const ownFirst = (key, from = callerResources()) => resources().orElse(from).string(key);`,
  'resources/strings.json': { title: 'App', mine: 'Mine' },
};

const IMPORT = `import { asked, either, label, line, ownFirst, prop, url } from './kit/index.js';`;

test('a call that is filled never evaluates the fallback, and any other gets it', () => {
  const calls = `[line(), label('title'), prop({ id: 'title' }), either('title'), either('ok'), ownFirst('ok'), asked.length]`;
  const app = project({
    ...KIT,
    'main.js': `${IMPORT} export const filled = ${calls};\n// callerinfo-skip\nexport const others = [url(), ...${calls}];`,
  });
  expect({ ...app.run('main.js') }).toEqual({
    filled: ['main.js', 'App', 'App', 'App', 'OK', 'OK', 0],
    others: ['fallback', 'index.js', 'Kit', 'Kit', 'Kit', 'OK', 'OK', 2],
  });
  expect(app.diagnostics).toEqual([]);
});

test.each(['either', 'ownFirst'])(
  '%s blames the unknown caller for a key that the library lacks',
  (name) => {
    const app = project({ ...KIT, 'main.js': `${IMPORT}\n// callerinfo-skip\n${name}('mine');` });
    expect(() => app.run('main.js')).toThrow(/No caller for "mine"/);
  },
);

test.each([
  [`(from = callerResources(resources())) => from.string('ok')`, 'exact', 'keys'],
  [`({ id, from = callerResources(resources()) }) => from.string(id)`, 'open', 'keys'],
  [
    `(from = callerResources(resources().inLocale('fr'))) => from.textSync('a.txt')`,
    'exact',
    'files',
  ],
  [`class { constructor(readonly from = callerResources(resources())) {} }`, 'open', 'anything'],
])('the fallback in %s is followed into its parameter', (code, kind, subject) => {
  const app = project({
    ...KIT,
    'kit/a.ts': `import { callerResources, resources } from '@callerinfo/runtime'; export default ${code};`,
  });
  expect(app.summary('kit/a.ts').sites).toMatchObject([{ reads: [{ kind, subject }] }]);
});

describe.each(['mjs', 'cjs'])('callerUrl in a file.%s', (extension) => {
  const LIBRARY = `import { callerUrl } from '@callerinfo/runtime';
    export const marked = (url = callerUrl()) => url;
    /** @callerUrl url */
    export const tagged = (name, url) => url;
    export const property = ({ url = callerUrl() } = {}) => url;
    export class Base { constructor(url = callerUrl()) { this.url = url; } load(url = callerUrl()) { return url; } }
    export class Sub extends Base { constructor(...rest) { super(); this.rest = rest; } load(...rest) { return [super.load(), rest]; } }`;
  const MAIN = `import { marked, property, Sub, tagged } from '../lib.${extension}';
    class Leaf extends Sub { constructor(name) { super(name); } }
    console.log(JSON.stringify([marked(), tagged('a'), property(), new Sub(1), new Leaf(...[2]), new Sub().load(3), marked('mine'), marked.call(null, ...[])]));`;

  test('is where the module runs, also through subclasses that are compiled already', () => {
    const [library, main] = [`lib.${extension}`, `a b#%é/main.${extension}`];
    const app = project({ 'source.js': LIBRARY, 'src/main.js': MAIN });
    const build = (file) => (extension === 'mjs' ? app.transform(file) : app.compile(file)).code;
    app.write({ [library]: build('source.js') });
    const code = build('src/main.js');
    expect(code).not.toContain(app.root);
    app.write({ [main]: code });
    const url = pathToFileURL(app.path(main)).href;
    expect(JSON.parse(run(`node "${main}"`, app.root))).toEqual([
      ...[url, url, url],
      { url, rest: [1] },
      { url, rest: [2] },
      [url, [3]],
      'mine',
      url,
    ]);
  });
});

test('a module that has neither import.meta.url nor __filename gives an empty text', () => {
  const app = project({
    'main.js': `/** @callerUrl url */ const f = (url) => url; export default f();`,
  });
  expect(app.run('main.js').default).toBe('');
});
