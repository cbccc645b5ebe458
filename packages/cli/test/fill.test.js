// `fill`, after a real `tsc`.
const { TraceMap, eachMapping } = require('@jridgewell/trace-mapping');
const fs = require('node:fs');
const path = require('node:path');
const {
  attempt,
  eventually,
  pause,
  run,
  whileRunning,
  write,
} = require('../../../tests/support/commands');
const { cli, COMMAND, json, project } = require('./support');
const { APP, contentsOf, PRINTED, tsc, withOptions } = require('./built');

const built = (files, options) => tsc(project({ ...APP, ...withOptions(options), ...files }));
const printed = (root, flags = '') => JSON.parse(run(`node ${flags} dist/main.js`, root));
const codes = (root, args = '') =>
  json(`fill ${args}`, root).findings.map((one) => `${one.file} ${one.code}`);

describe.each([
  ['CommonJS', {}, {}],
  ['ES modules', { 'package.json': { name: 'shop', version: '1.0.0', type: 'module' } }, {}],
  ['inline maps', {}, { sourceMap: false, inlineSourceMap: true }],
  ['CRLF and a byte-order mark', {}, { newLine: 'crlf', emitBOM: true, inlineSources: true }],
])('%s', (_name, files, options) => {
  test('the result runs without sources, with its lines, and a second run changes nothing', () => {
    const root = built(files, options);
    expect(cli('fill', root)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: 'dist: 6 sites in 3 files, 1 written\n',
    });
    const first = contentsOf(root);
    expect(cli('fill dist', root).stdout).toBe('dist: 6 sites in 3 files, 0 written\n');
    expect(contentsOf(root)).toEqual(first);
    // The hook finds nothing left to do.
    expect(
      attempt(
        'node --enable-source-maps --import @callerinfo/babel-plugin/register dist/main.js',
        root,
      ),
    ).toMatchObject({ stderr: '', stdout: `${JSON.stringify(PRINTED)}\n` });
    write(root, { src: null, resources: null });
    expect(printed(root, '--enable-source-maps')).toEqual(PRINTED);
  });

  test('after a change elsewhere, it gives what a clean build gives', () => {
    const root = built(files, options);
    const type = files['package.json']?.type;
    const unmarked = `export class Log { info(text: string): string { return text; } }
      export function debug(_text: string) {} export const line = (n?: number) => n;`;
    const edits = [
      { 'package.json': { name: 'shop', version: '2.0.0', type } },
      { 'src/log.ts': unmarked, 'src/title.ts': `export const t = (key: string) => key;` },
      { 'src/log.ts': APP['src/log.ts'] },
    ];
    cli('fill', root);
    const all = { ...files };
    for (const edit of edits) {
      tsc(write(root, edit), Object.keys(edit));
      expect(cli('fill', root).status).toBe(0);
      const clean = built(Object.assign(all, edit), options);
      cli('fill', clean);
      expect(contentsOf(root)).toEqual(contentsOf(clean));
    }
  });
});

test('each place of the map still leads to its token', () => {
  const root = built();
  const tokens = () => {
    const read = (name) => fs.readFileSync(path.join(root, 'dist', name), 'utf8');
    const lines = read('main.js').split('\n');
    const found = [];
    eachMapping(new TraceMap(read('main.js.map')), (at) => {
      const [word] = /^\w*/.exec(lines[at.generatedLine - 1].slice(at.generatedColumn));
      // That line has the call that is removed.
      if (word && at.originalLine !== 6) {
        found.push([at.source, at.originalLine, at.originalColumn, word]);
      }
    });
    return found;
  };
  const before = tokens();
  cli('fill', root);
  expect(before.length).toBeGreaterThan(20);
  expect(tokens()).toEqual(before);
});

test('a workspace is filled at once, and a command keeps its permissions', () => {
  const root = project(
    {
      'package.json': { private: true, workspaces: ['app', 'kit', 'idle'] },
      'idle/package.json': { name: 'idle' },
      'idle/tsconfig.json': { compilerOptions: { outDir: 'dist', noEmit: true } },
      'kit/package.json': { name: 'kit', main: 'out/lib/index.js', files: ['out'] },
      'kit/tsconfig.json': { files: [], references: [{ path: 'tsconfig.lib.json' }] },
      'kit/tsconfig.lib.json': withOptions({ outDir: 'out/lib', declaration: true })[
        'tsconfig.json'
      ],
      'kit/resources/strings.json': { title: 'Kit' },
      'kit/src/index.ts': `import { caller, t } from '@callerinfo/runtime';
        export class Base { constructor(readonly at = caller()) {} }
        export class Sub extends Base { constructor(readonly title = t('title')) { super(); } }`,
      'app/package.json': { name: 'app' },
      'app/tsconfig.json': withOptions()['tsconfig.json'],
      'app/src/main.ts': `#!/usr/bin/env node\nimport { Sub } from 'kit';\nconst { at, title } = new Sub();\nconsole.log(at + ' ' + title);`,
    },
    { kit: 'kit' },
  );
  tsc(path.join(root, 'kit'), undefined, 'tsconfig.lib.json');
  tsc(path.join(root, 'app'));
  fs.chmodSync(path.join(root, 'app/dist/main.js'), 0o755);
  expect(json('fill', root)).toMatchObject({
    folders: ['app/dist', 'kit/out/lib'],
    findings: [
      {
        file: 'kit/package.json',
        code: 'advice',
        message: expect.stringMatching(/"files" leaves out/),
      },
    ],
  });
  expect(run('app/dist/main.js', root)).toBe('app/src/main.ts:3:23 Kit\n');
  expect(cli('fill', root).stdout).toMatch(/ 0 written/);

  // The same library as it is published.
  write(root, { 'node_modules/kit': null, 'kit/src': null, 'kit/resources': null });
  write(root, { 'kit/package.json': { name: 'kit', main: 'out/lib/index.js', callerinfo: {} } });
  fs.renameSync(path.join(root, 'kit'), path.join(root, 'node_modules/kit'));
  expect(cli('fill', tsc(path.join(root, 'app')))).toMatchObject({ status: 0, stderr: '' });
  expect(run('app/dist/main.js', root)).toBe('app/src/main.ts:3:23 Kit\n');
});

describe('what cannot be filled is an error with its fix, and stays as it is', () => {
  const main = APP['src/main.ts'];
  test.each([
    [
      'a line was added',
      { 'src/main.ts': `\n${main}` },
      /does not match its source src\/main\.ts\. Compile again/,
    ],
    ['a call was added at the end', { 'src/main.ts': `${main}\nline();` }, /does not match/],
    ['the end was cut off', { 'src/main.ts': main.replace(/\n.*$/, '') }, /does not match/],
    ['the source is gone', { 'src/main.ts': null }, /src\/main\.ts is not there/],
    ['the map is gone', { 'dist/main.js.map': null }, /map that it names is missing/],
    ['the map is cut off', { 'dist/main.js.map': '{"version":3,' }, /cannot be read/],
    [
      'a banner has moved its lines',
      (code) => ({ 'dist/main.js': `// banner\n${code}` }),
      /edited it and not its source map/,
    ],
    ['it names no map', { 'dist/main.js': 'exports.a = 1;' }, /no source map.*Turn on `sourceMap`/],
  ])('%s', (_name, edit, message) => {
    const root = built();
    write(root, typeof edit === 'function' ? edit(contentsOf(root)['main.js']) : edit);
    const before = contentsOf(root);
    const { status, stderr } = cli('fill', root);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^dist\/main\.js: error: [^\n]*\n$/),
    ]);
    expect(stderr).toMatch(message);
    expect(contentsOf(root)).toEqual(before);
  });

  test('any edit of the source, or of the script, after it was filled', () => {
    const root = built();
    cli('fill', root);
    expect(codes(write(root, { 'src/main.ts': main.replace("'x'", "'y'") }))).toEqual([
      'dist/main.js stale-output',
    ]);
    write(root, {
      'src/main.ts': main,
      'dist/main.js': `// banner\n${contentsOf(root)['main.js']}`,
    });
    expect(cli('fill', root).stderr).toMatch(/changed after it had been filled/);
  });

  test('a build without maps is said once', () => {
    expect(cli('fill', built({}, { sourceMap: false }))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^dist\/log\.js: .*no source map.* 2 more files\. \[no-map\]\n$/,
      ),
    });
  });

  test('a copied script or a bundle, but only if it has a call to fill', () => {
    const map = (sources) =>
      `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify({ version: 3, sources, mappings: '' }))}`;
    const root = write(built(), {
      'dist/public/plain.js': 'alert(1);',
      'dist/public/vendor.min.js': '//# sourceMappingURL=vendor.min.js.map',
      'dist/public/mapped.min.js': map(['mapped.js']),
      'dist/public/calls.js': `require('@callerinfo/runtime').here();`,
      'dist/plain.js': map(['../src/log.ts', '../src/title.ts']),
      'dist/bundle.js': map(['../src/log.ts', '../src/main.ts']),
    });
    expect(codes(root)).toEqual(['dist/bundle.js no-map', 'dist/public/calls.js no-map']);
  });

  test('no folder', () => {
    const root = project(APP);
    expect(cli('fill', root)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/No tsconfig.json here has an outDir/),
    });
    expect(cli('fill', write(root, withOptions()))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no folder dist\. Compile first/),
    });
  });
});

test.each(['commonjs', 'nodenext'])(
  'specifiers that were rewritten after the compiler, under %s',
  (module) => {
    const main = `import { here } from '@callerinfo/runtime';
const all = [import('@/title.js'), here(), here(), here(), import('@/log.js'), here()];
console.log(JSON.stringify(all.flatMap((at: any) => at.column ?? [])));`;
    const root = built({ 'src/main.ts': main }, { module });
    // The first moves each call to where the next one was.
    const { 'main.js': code } = contentsOf(root);
    const rewritten = code.replace('@/title', './././././title').replace('@/log', '../dist/log');
    expect(cli('fill', write(root, { 'dist/main.js': rewritten }))).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(printed(root)).toEqual([36, 44, 52, 80]);
  },
);

test('a second build with its own config, a mapRoot, and a command with a byte-order mark', () => {
  const second = withOptions({ outDir: 'cjs', mapRoot: '/maps', emitBOM: true })['tsconfig.json'];
  const root = built({
    'tsconfig.cjs.json': second,
    'src/cli.ts': `#!/usr/bin/env node\nimport { line } from './log.js';\nline();`,
  });
  tsc(root, undefined, 'tsconfig.cjs.json');
  expect(cli('fill', root)).toMatchObject({
    stderr: '',
    stdout: 'cjs, dist: 14 sites in 8 files, 4 written\n',
  });
  expect(JSON.parse(run('node cjs/main.js', root)).slice(0, 5)).toEqual(PRINTED.slice(0, 5));
});

test('a source that was only touched still matches', () => {
  const root = built();
  expect(codes(write(root, { 'src/main.ts': APP['src/main.ts'] }))).toEqual([]);
});

test('a lost caller is a warning, unless the options make it an error', () => {
  const root = built({ 'src/lost.ts': `import { line } from './log.js';\n[1].map(line);` });
  expect(cli('fill', root)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^src\/lost\.ts:2:9: warning: /),
  });
  write(root, {
    'package.json': { name: 'shop', callerinfo: { plugin: { diagnostics: 'error' } } },
  });
  expect(cli('fill', root)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^src\/lost\.ts:2:9: error: /),
  });
});

test('under strict, each refused call is an error with its own code', () => {
  const root = built({
    'package.json': { ...APP['package.json'], callerinfo: { strict: true } },
    'src/keys.ts': `import { t } from '@callerinfo/runtime';\nt('none');\nt('other');`,
  });
  const { status, stdout } = cli('fill --json', root);
  expect([status, JSON.parse(stdout).findings]).toMatchObject([
    1,
    [2, 3].map((line) => ({ code: 'missing-key', severity: 'error', file: 'src/keys.ts', line })),
  ]);
});

test('--watch follows the compiler, the texts and the version', async () => {
  const root = project({ ...APP, ...withOptions() });
  const expectAt = (index, value) => eventually(() => expect(printed(root)[index]).toBe(value));
  await whileRunning(`${COMMAND} fill --watch --json`, root, async (log) => {
    tsc(root);
    await expectAt(0, PRINTED[0]);
    write(root, { 'resources/strings.json': { title: 'Tea' } });
    await expectAt(3, 'Tea');
    write(root, { 'package.json': { name: 'store' } });
    await expectAt(0, PRINTED[0].replace('shop', 'store'));
    tsc(write(root, { dist: null, 'src/main.ts': `\n${APP['src/main.ts']}` }));
    await expectAt(1, PRINTED[1] + 1);
    await eventually(() =>
      expect(JSON.parse(log().split('\n')[0])).toMatchObject({ folders: ['dist'], findings: [] }),
    );
  });
});

test('--watch follows a library that is linked anew', async () => {
  const kit = (folder, tag) => ({
    [`${folder}/package.json`]: { name: 'kit' },
    [`${folder}/index.js`]: `/** @${tag} at */ exports.where = (at) => at;`,
  });
  const root = project({
    ...withOptions(),
    ...kit('one', 'callerLine'),
    ...kit('two', 'callerFile'),
    'src/main.ts': `import { where } from 'kit'; console.log(JSON.stringify(where()));`,
  });
  const link = (folder) => {
    fs.rmSync(path.join(root, 'node_modules/kit'), { force: true });
    fs.symlinkSync(path.join(root, folder), path.join(root, 'node_modules/kit'), 'junction');
  };
  link('one');
  await whileRunning(`${COMMAND} fill --watch`, tsc(root), async () => {
    await eventually(() => expect(printed(root)).toBe(1));
    // Our own write starts one more run, which must be over.
    await pause(1000);
    link('two');
    await eventually(() => expect(printed(root)).toBe('src/main.ts'));
  });
});
