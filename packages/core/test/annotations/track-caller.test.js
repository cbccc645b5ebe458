// The tag `@trackCaller`, overloads in pino's shape, and tracked functions as values.
const { build, fills, leaves, reports, resultOf } = require('../support/cases');

const TAGGED = `$RUNTIME
/** Writes a line. @trackCaller */
function note(...all: unknown[]) { return all.length > 1 ? undefined : currentCaller(); }
class Log { /** @trackCaller */ info(...all: unknown[]) { return currentCaller(); } }
interface Method {
  /** @trackCaller */ (fields: object, text?: string): unknown;
  (text: string): unknown;
}
const log = new Log(), typed: { warn: Method } = { warn: () => currentCaller() };
const plain = (...all: unknown[]) => currentCaller();
`;

describe('@trackCaller', () => {
  fills({
    'a function, and adds no argument': `${TAGGED} export default ▸note('a');`,
    'a method': `${TAGGED} export default log?.▸info('a');`,
    'an alias': `${TAGGED} const { info } = log; export default ▸info();`,
    'a bound method': `${TAGGED} const info = log.info.bind(log); export default ▸info();`,
    '.call': `${TAGGED} export default log.info.▸call(log);`,
    'a template tag': `${TAGGED} export default log.▸info\`a\`;`,
    'any overload': `${TAGGED} export default typed.▸warn('a');`,
    'one of several functions': `${TAGGED} const f = Math.random() < 2 ? note : plain; export default ▸f();`,
    'an override, whose call of its base keeps the site': `${TAGGED}
      class Loud extends Log { info(text: string) { return super.info(text + '!'); } }
      export default new Loud().▸info('a');`,
    'a function that also asks for an argument': `$RUNTIME
      /** @trackCaller */ const f = (at = caller()) => at === currentCaller() && at; export default ▸f();`,
    'a function of an installed package, by its declarations': {
      'src/main.js': `import { info } from 'log'; export default ▸info();`,
      'node_modules/log/package.json': { name: 'log', callerinfo: {} },
      'node_modules/log/index.js': `exports.info = () => require('@callerinfo/runtime').currentCaller();`,
      'node_modules/log/index.d.ts': `/** @trackCaller */\nexport declare function info(): unknown;`,
    },
  });
  fills(
    {
      'what the annotate option names': {
        'src/main.js': `import { now } from './now.js'; export default ▸now();`,
        'src/now.js': `$RUNTIME export const now = () => currentCaller();`,
      },
    },
    { annotate: { './src/now.js#now': { trackCaller: true } } },
  );
  leaves({
    'other functions': `${TAGGED} export default plain();`,
    'a skipped call': `${TAGGED}\n// callerinfo-skip\nexport default note();`,
    'prose about the tag': `$RUNTIME /** Unlike a @trackCaller function. */ const f = () => currentCaller(); export default f();`,
  });

  test('an installed package is not tracked', () => {
    const { app } = build({
      'node_modules/a/index.ts': `${TAGGED} note();`,
      'node_modules/a/package.json': { name: 'a', callerinfo: {} },
    });
    expect(app.summary('node_modules/a/index.ts').sites).toEqual([]);
  });

  reports({
    'a tagged function as a value': [
      `${TAGGED} export default [1].map(▸log.info)[0].known;`,
      ['advice', /tracked, but it is passed as a value/],
      false,
    ],
    'a tagged function that calls another': [
      `${TAGGED} /** @trackCaller */ function outer() { return ▸note(); }\nexport default outer().member;`,
      ['advice', /whose callers it hides/],
      'outer',
    ],
  });
});

describe('a function that a pattern matches', () => {
  const HEAD = `const log = { error() {} }, result = { error: 1 }, show = (value: unknown) => value;`;
  const options = { track: ['*.error'] };
  reports(
    Object.fromEntries(
      [
        'Promise.resolve().catch(▸log.error.bind(log))',
        'Promise.resolve().then(show, ▸log.error)',
        `show(▸log.error.bind(log, 'a'))`,
        `process.once('never', ▸console.error)`,
      ].map((code) => [
        code,
        [`${HEAD} ${code}; export default 1;`, ['advice', /\(error\) => log\.error/], 1],
      ]),
    ),
    options,
  );

  test('is not taken for data of the same name', async () => {
    const { app, entry } = build(`${HEAD} export default show(result.error);`, options);
    expect([await resultOf(app, entry), app.diagnostics]).toEqual([1, []]);
  });
});

describe.each(['object', 'Record<string, unknown>', 'Fields', 'T'])(
  'overloads that start with %s or a string',
  (type) => {
    const HEAD = `$RUNTIME type Fields = Error | Record<string, unknown>;
    /** @caller args */ function warn<T extends object>(fields: ${type}, text?: string, ...args: unknown[]): unknown;
    /** @caller args */ function warn(text: string, ...args: unknown[]): unknown;
    /** @caller args */ function warn(...args: unknown[]) { return takeCaller(args).known && args.length; }
    const error = JSON.parse('{}');`;

    test.each([
      [`warn('a')`, 1],
      [`warn('a', 1, 2)`, 3],
      [`warn(error, 'b')`, 2],
      [`warn(error, 'b', ...[1, 2])`, 4],
      [`warn({}, 'b')`, 2],
      // The place of `text` is padded.
      [`warn(new Error('a'))`, 2],
    ])('fill %s, which keeps %d arguments', async (call, count) => {
      const { app, entry } = build(`${HEAD} export default ${call};`);
      expect([await resultOf(app, entry), app.diagnostics]).toEqual([count, []]);
    });

    reports({
      'a call for which they differ': [
        `${HEAD} export default ▸warn(error);`.replace(
          /\/\*\* @caller args \*\/( function warn\(\.\.\.)/,
          '$1',
        ),
        ['lost-caller', /annotated differently.*@trackCaller/],
        false,
      ],
    });
  },
);
