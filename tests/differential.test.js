// Real code bases, held against TypeScript's checker.
const fc = require('fast-check');
const fs = require('node:fs');
const path = require('node:path');
const {
  annotate,
  compare,
  RXJS,
  sourceFiles,
  summaryOf,
} = require('../packages/core/test/support/differential');
const { sieveCheck } = require('../packages/core/test/support/sieve');
const { appsSandbox } = require('./support/code-bases');
const { ROOT, write } = require('./support/commands');
const { folderWith } = require('./support/sandbox');

const LOGGER = `export class Logger {
  /** @caller at */ info(text: string, at?: unknown) { return [text, at]; }
  child(): Logger { return this; }
}
/** @caller at */ export function log(text: string, at?: unknown) { return [text, at]; }`;

/** How each code base's authors would come by the logger. Each makes one call. */
const USES = {
  rxjs: `function __use(logger: __Logger) { logger.child().info('x'); }`,
  angular: `import { inject as __inject } from '@angular/core';
    class __Use { private log = __inject(__Logger); run() { this.log.info('x'); } }`,
  react: `import * as __React from 'react'; const __Context = __React.createContext(new __Logger());
    function __use() { const log = __React.useContext(__Context); __React.useEffect(() => void log.info('x'), [log]); }`,
};

describe.each([
  // `beyond` lists calls that we fill rightly, on an object's own method, where the checker has `any`.
  ['RxJS', 'rxjs', 0.99, []],
  ['Alfresco Content App', 'angular', 0.99, []],
  ['Excalidraw', 'react', 0.99, [expect.stringMatching(/woff2-bindings.* this.fromWireType$/)]],
])('%s', (title, name, share, beyond) => {
  async function copied(copy) {
    const sandbox = await appsSandbox();
    const folder = folderWith({ 'package.json': { name } }, sandbox);
    copy(name === 'rxjs' ? RXJS : path.join(sandbox, name), folder);
    return folder;
  }

  test('with every function annotated, we fill what the checker resolves, and nothing else', async () => {
    const { expected, missed, ...rest } = compare(await copied(annotate));
    expect(rest).toMatchObject({ wrong: [], beyond });
    expect(1 - missed.length / expected).toBeGreaterThan(share);
    expect(1 - rest.methods.missed / rest.methods.expected).toBeGreaterThan(0.98);

    const row = fs
      .readFileSync(path.join(ROOT, 'docs/calls.md'), 'utf8')
      .split('\n')
      .findLast((line) => line.startsWith(`| ${title} `));
    const cells = row.replaceAll(',', '').split(/\s*\|\s*/);
    const filled = expected - missed.length;
    const percent = `${((100 * filled) / expected).toFixed(1)}%`;
    expect(cells.slice(3, 7)).toEqual([rest.files, expected, filled, percent].map(String));
  });

  test('with a random 1% of its declarations annotated, the sieve changes nothing', async () => {
    let sites = 0;
    for (const seed of [1, 2, 3]) {
      const dice = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 20_000 });
      const folder = await copied((from, to) => annotate(from, to, () => dice.pop() === 0));
      const check = sieveCheck(folder);
      for (const file of sourceFiles(folder)) {
        sites += check(fs.readFileSync(file, 'utf8'), file).sites.length;
      }
    }
    expect(sites).toBeGreaterThan(10);
  });

  test('with only a logger annotated, and called in every fifth file, nothing is said', async () => {
    const folder = await copied((from, to) => fs.cpSync(from, to, { recursive: true }));
    const files = sourceFiles(folder);
    write(folder, { 'logger.ts': LOGGER });
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    const users = files.filter((_, index) => index % 5 === 0);
    for (const file of users) {
      const logger = `./${path.relative(path.dirname(file), folder)}/logger`;
      const use = `import { Logger as __Logger, log as __log } from '${logger}'; __log('x');`;
      fs.appendFileSync(file, `\n;${use}\n${USES[name]}\n`);
    }
    const summaries = files.map((file) => ({ file, ...summaryOf(file, folder) }));
    const said = summaries.flatMap(({ file, diagnostics, remarks }) =>
      [...diagnostics, ...remarks].map(({ message }) => `${file}: ${message}`),
    );
    expect(said).toEqual([]);
    expect(summaries.flatMap(({ sites }) => sites)).toHaveLength(2 * users.length);
  });
});
