const { ours, plain } = require('../support/compilers');
const { project } = require('../support/project');
const { manifest, publish } = require('../support/publish');

const KIT = {
  'kit/package.json': manifest('kit'),
  'kit/src/index.ts': `export * from './logger'; export { default, check, load, variadic, arrow, Tools } from './functions';`,
  'kit/src/functions.ts': `import * as rt from '@callerinfo/runtime';
    import { argumentText, caller, takeCaller } from '@callerinfo/runtime';
    export default function log(message?: string, level = 1, at = rt.caller()) { return level && at; }
    export function check(ok: unknown, text = argumentText(ok)) { return ok && text; }
    export async function load(key?: string, at = caller()) { await key; return at; }
    export const arrow = async (key?: string, at = caller()) => { await key; return at; };
    /** @caller args */
    export function variadic(first: string, ...args: unknown[]) { return first && takeCaller(args); }
    export namespace Tools { export function f(at = caller()) { return at; } }`,
  'kit/src/logger.ts': `import { caller, type Caller } from '@callerinfo/runtime';
    export class Logger {
      made: Caller;
      constructor(name?: string, at = caller()) { this.made = at; }
      info(message?: string, at = caller()) { return at; }
      async flush(at = caller()) { await 0; return at; }
      field = (message?: string, at = caller()) => at;
      child(): Logger { return [this][0]; }
      scoped<T>(run: (logger: Logger) => T): T { return run(this); }
      static note(at = caller()) { return at; }
    }
    export class Loud extends Logger {}
    export class Plain { info(message?: string, extra?: unknown) { return extra; } }
    export const logger = new Logger();
    export function createLogger(): Logger { return [logger][0]; }`,
};

const CALLS = [
  `log()`,
  `load()`,
  `arrow()`,
  `variadic('a', 1)`,
  `Tools.f()`,
  `kit.default()`,
  `logger.info()`,
  `logger.flush()`,
  `logger.field()`,
  `createLogger().info()`,
  `logger.child().child().info()`,
  `logger.scoped((inner) => inner.info())`,
  `((typed: Logger) => typed.info())(logger)`,
  `new (class { constructor(private log: Logger) {} run() { return this.log.info(); } })(logger).run()`,
  `new Logger().made`,
  `new Loud().made`,
  `new Loud().info()`,
  `Logger.note()`,
];

/** A minifier dissolves an ES5 helper that is used only once, which leaves nothing to recognise. */
const LOST = { 'Babel, ES5, minified': ['logger.flush()', 'logger.field()'] };

const MAIN = `import log, { arrow, check, createLogger, load, logger, Logger, Loud, Plain, Tools, variadic } from 'kit'; import * as kit from 'kit';
export const sites = [
${CALLS.join(',\n')}
];
export const text = check(1 < 2), untouched = new Plain().info();`;

test.each(Object.entries(plain))(
  'markers and tags are found in the output of %s',
  async (name, build) => {
    const app = project({ ...KIT, 'src/main.ts': MAIN });
    await publish(app, 'kit', build);
    const { sites, text, untouched } = app.run('src/main.ts');
    const found = (await Promise.all(sites)).map((at, index) => [CALLS[index], at.file, at.line]);
    const isLost = (call) => LOST[name]?.includes(call);
    expect(found).toEqual(
      CALLS.map((call, index) => (isLost(call) ? [call, '', 0] : [call, 'src/main.ts', index + 3])),
    );
    expect([text, untouched, app.diagnostics]).toEqual(['1 < 2', undefined, []]);
  },
);

describe('constructors forward across packages', () => {
  const FAMILY = {
    'base/package.json': manifest('base'),
    'base/src/index.ts': `import { caller, callerResources, type Caller, type Resources } from '@callerinfo/runtime';
      export abstract class ExternalResource {
        title: string; at: Caller;
        constructor(id: string, from: Resources = callerResources(), at: Caller = caller()) { this.at = at; this.title = at.known ? from.string(id) : ''; }
      }`,
    'sound/package.json': manifest('sound', { dependencies: { base: '*' } }),
    'sound/src/index.ts': `import { ExternalResource } from 'base';
      export class Sound extends ExternalResource { constructor(id: string, public volume = 1, ...rest: string[]) { super(id + rest.join('')); } }`,
    'music/package.json': manifest('music', { dependencies: { sound: '*' } }),
    'music/resources/strings.json': { theme: 'of the music package' },
    'music/src/index.ts': `import { Sound } from 'sound';
      export class Music extends Sound { intro?: Sound; constructor(id: string) { super(id, 2); this.intro = new Sound('theme'); } }
      export class Jingle extends Music { short = true; }`,
    'resources/strings.json': { theme: 'of the app' },
    'src/main.ts': `import { Jingle } from 'music';\nexport default new Jingle('theme');`,
  };

  test.each(Object.entries(ours))('when the subclasses were built as %s', async (_name, build) => {
    const app = project(FAMILY);
    for (const name of ['base', 'sound', 'music']) await publish(app, name, build);
    expect(app.run('src/main.ts').default).toMatchObject({
      title: 'of the app',
      at: { package: { name: 'app' }, line: 2, column: 16 },
      volume: 2,
      intro: {
        title: 'of the music package',
        at: { package: { name: 'music' }, member: 'constructor' },
      },
    });
    expect(app.diagnostics).toEqual([]);
  });

  test('and say so when one was built without the plugin', async () => {
    const app = project({
      ...FAMILY,
      'src/main.ts': `import { Sound } from 'sound';\nexport default new Sound('theme');`,
    });
    for (const name of ['base', 'sound']) await publish(app, name, plain['tsc, CommonJS']);
    expect(app.run('src/main.ts').default.at.known).toBe(false);
    expect(app.diagnostics).toMatchObject([
      { line: 2, message: expect.stringContaining('Build its package with the plugin') },
    ]);
  });
});

describe('which installed packages are read', () => {
  const TAGGED = `/** @callerLine line */ exports.f = function (line) { return line; };`;
  const lineFrom = (files) =>
    project({
      'main.js': `module.exports = require('tiny').f();`,
      'node_modules/tiny/index.js': TAGGED,
      ...files,
    }).run('main.js');

  test.each([
    ['one with a callerinfo field', { callerinfo: {} }, 1],
    ['one with the runtime as a peer', { peerDependencies: { '@callerinfo/runtime': '*' } }, 1],
    ['one that depends on the runtime through another', { dependencies: { between: '*' } }, 1],
    [
      'not one that only develops with it',
      { devDependencies: { '@callerinfo/runtime': '*' } },
      undefined,
    ],
    ['not one in a cycle of unrelated packages', { dependencies: { tiny: '*' } }, undefined],
  ])('%s', (_name, fields, expected) => {
    const between = { 'node_modules/between/package.json': manifest('between') };
    expect(
      lineFrom({ 'node_modules/tiny/package.json': { name: 'tiny', ...fields }, ...between }),
    ).toBe(expected);
  });

  test('not one whose browser build differs', () => {
    const exports = { browser: './browser.js', default: './index.js' };
    const browser = { 'node_modules/tiny/browser.js': `exports.f = function (other) {};` };
    expect(
      lineFrom({
        'node_modules/tiny/package.json': { name: 'tiny', callerinfo: {}, exports },
        ...browser,
      }),
    ).toBeUndefined();
  });
});

describe("a tag that Babel's CommonJS output parts from its function", () => {
  const LOG = `/** @caller args */\nexport function log(...args) { return args.at(-1); }`;
  const manifest = { name: 'kit', main: 'dist/index.js', callerinfo: {} };
  const resultWith = (files, build) => {
    const app = project({ 'main.js': `module.exports = require('kit').log('x');`, ...files });
    app.write({ 'node_modules/kit/package.json': manifest });
    build?.(app.path('node_modules/kit'));
    return app.run('main.js');
  };

  test.each([
    'export const a = 1;',
    'export const a = () => 1;',
    'export class A {}',
    'export default class A {}',
    'export const { a, b } = Math;',
    `import path from 'node:path'; export const a = () => path;`,
  ])('is found after %s', (before) => {
    const files = { 'node_modules/kit/src/index.js': `${before}\n${LOG}` };
    expect(resultWith(files, plain['Babel, CommonJS'])).toMatchObject({ file: 'main.js', line: 1 });
  });

  test('but one that was written on an export is not given to the next function', () => {
    const code = `const a = 1;\n/** @caller args */\nexports.a = a;\nfunction log(...args) { return args; }\nexports.log = log;`;
    expect(resultWith({ 'node_modules/kit/dist/index.js': code })).toEqual(['x']);
  });
});
