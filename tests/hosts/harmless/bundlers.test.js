// The same programs with and without us: what a tool drops, shakes out and splits off stays the same.
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('../../support/commands');
const { folderWith, hostSandbox } = require('../../support/sandbox');
const { wordsByFile } = require('./words');
const { PROGRAMS, SHARED } = require('./programs');

const TOOLS = ['esbuild', 'terser', 'oxc', 'Rollup', 'webpack'];
const WAYS = ['adapter', 'Babel'];

/** By tool, program and way. */
const built = {};

async function buildAll(tool) {
  const root = folderWith({}, await hostSandbox());
  const jobs = Object.entries(PROGRAMS).flatMap(([name, program], index) =>
    ['without', ...WAYS].map((way) => {
      const { files, settings, track = [], asks = {} } = program;
      const manifest = { name: 'shop', type: 'module', callerinfo: settings };
      const folder = write(path.join(root, `${way}${index}`), {
        'package.json': manifest,
        ...SHARED,
        ...files,
      });
      const [entry, out] = [Object.keys(files)[0], 'out'].map((one) => path.join(folder, one));
      return { name, way, folder, entry, out, asks, options: { track } };
    }),
  );
  run(`node "${path.join(__dirname, 'build.mjs')}" ${tool}`, write(root, { 'jobs.json': jobs }));
  for (const { name, way, out } of jobs) {
    const main = fs.readdirSync(out).find((file) => file.startsWith('main.'));
    const result = {
      printed: run(`node ${main}`, out),
      chunks: wordsByFile(out),
      code: fs.readFileSync(path.join(out, main), 'utf8'),
    };
    ((built[tool] ??= {})[name] ??= {})[way] = result;
  }
}

beforeAll(async () => {
  for (const tool of TOOLS) await buildAll(tool);
});

describe.each(Object.entries(PROGRAMS))(
  '%s',
  (name, { gone = [], isShakenOut, callers = {}, except }) => {
    test.each(
      TOOLS.filter((tool) => tool !== except).flatMap((tool) => WAYS.map((way) => [tool, way])),
    )('%s, with the %s', (tool, way) => {
      const { without, [way]: ours } = built[tool][name];
      const printed = without.printed.replace(
        /(\w+): <unknown caller>/g,
        (_, name) => `${name}: ${callers[name]}`,
      );
      expect([ours.printed, ours.chunks]).toEqual([printed, without.chunks]);
      if (isShakenOut && !gone.some((word) => without.code.includes(word))) {
        expect(ours.code).not.toContain('callerinfo');
        expect(ours.code).toHaveLength(without.code.length);
      }
    });

    test('is a case that shows something', () => {
      const words = TOOLS.map((tool) => built[tool][name].without.chunks.join());
      expect(words.filter((one) => one === '')).toEqual([]);
      expect(gone.filter((word) => words.every((one) => one.includes(word)))).toEqual([]);
    });
  },
);
