// Tables of small programs. In each, `▸` stands before the place that the result must point at.
const path = require('node:path');
const { project } = require('./project');

const RUNTIME = `import { caller, callerFile, callerMember, callerLine, callerResources, argumentText, here, takeCaller, currentCaller } from '@callerinfo/runtime';`;

const REACT = path.dirname(require.resolve('react/package.json'));

/** Every function here returns the `Caller` that it got. */
const LIBRARY = `
import { caller, type Caller } from '@callerinfo/runtime';
export function log(message?: unknown, at = caller()) { return at; }
export function plain(message?: unknown, at?: unknown) { return at; }
export class Logger {
  static shared = new Logger();
  static note(message?: unknown, at = caller()) { return at; }
  info(message?: unknown, at = caller()) { return at; }
  child() { return new Logger(); }
  self() { return this; }
  get parent(): Logger { return this; }
}
export class Other { info(message?: unknown, at?: unknown) { return at; } }
export interface Sink { /** @caller at */ info(message?: unknown, at?: Caller): Caller }
export const logger = new Logger();
export function createLogger() { return new Logger(); }
export async function connect() { return new Logger(); }
export function scoped<T>(run: (logger: Logger) => T): T { return run(logger); }
export default log;
`;

const NAMES = 'log, plain, Logger, Other, logger, createLogger, connect, scoped';

/** `source` is `src/main.ts`, or a whole project whose first file is the entry. */
function build(source, options) {
  const given = typeof source === 'string' ? { 'src/main.ts': source } : source;
  const files = { 'src/lib.ts': LIBRARY };
  let mark;
  for (const [file, content] of Object.entries(given)) {
    files[file] = content;
    if (typeof content !== 'string') continue;
    const types = /\.tsx?$/.test(file) ? ', type Sink' : '';
    const text = content
      .replace('$LIB', `import { ${NAMES}${types} } from './lib';`)
      .replace('$RUNTIME', RUNTIME);
    files[file] = text.replace('▸', '');
    const before = text.split('▸')[0].split('\n');
    if (text.includes('▸')) mark = { file, line: before.length, column: before.at(-1).length + 1 };
  }
  const app = project(files, options).link('node_modules/react', REACT);
  return { app, entry: Object.keys(given)[0], mark };
}

async function resultOf(app, entry, config) {
  const exported = app.run(entry, config);
  return exported.__esModule ? exported.default : exported;
}

/** Each program's default export is the `Caller` of the marked call, and nothing is reported. */
function fills(table, options) {
  test.each(Object.entries(table))('fills %s', async (_name, source) => {
    const { app, entry, mark } = build(source, options);
    expect(await resultOf(app, entry)).toMatchObject(mark);
    expect(app.diagnostics).toEqual([]);
  });
}

/** Each program comes out as it does without the plugin, and its call gets no site. */
function leaves(table, options) {
  test.each(Object.entries(table))('leaves alone %s', async (_name, source) => {
    const { app, entry } = build(source, options);
    expect(app.transform(entry).code).toBe(app.transform(entry, { plugins: [] }).code);
    expect((await resultOf(app, entry))?.known ?? false).toBe(false);
  });
}

/**
 * Each case is `[source, what is said at the mark, its default export]`. What is said is a code and
 * a pattern for the message.
 */
function reports(table, options) {
  test.each(Object.entries(table))(
    'reports %s',
    async (_name, [source, [code, message], result]) => {
      const { app, entry, mark } = build(source, options);
      expect(await resultOf(app, entry)).toEqual(result);
      const { line, column } = mark;
      expect(app.diagnostics).toMatchObject([
        { code, line, column, message: expect.stringMatching(message) },
      ]);
    },
  );
}

module.exports = { build, fills, leaves, reports, resultOf, RUNTIME };
