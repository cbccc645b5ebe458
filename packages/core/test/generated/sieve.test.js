// Generated chains of modules compile to the same with and without the sieve.
const fc = require('fast-check');
const { CARRIERS, chainOf } = require('../support/carriers');
const { project } = require('../support/project');
const { sieveCheck } = require('../support/sieve');

test('a logger that is handed through up to five modules', () => {
  const names = fc.array(fc.constantFrom(...Object.keys(CARRIERS)), { minLength: 2, maxLength: 5 });
  let filled = 0;
  const isSame = (chain, closesCycle) => {
    const files = chainOf(chain);
    if (closesCycle) files['m1.ts'] += `\nexport * from './m${chain.length}';`;
    const app = project(files);
    const check = sieveCheck(app.root);
    for (const [name, code] of Object.entries(files).reverse()) {
      filled += check(code, app.path(name)).sites.length;
    }
  };
  fc.assert(fc.property(names, fc.boolean(), isSame), { seed: 7, numRuns: 200 });
  expect(filled).toBeGreaterThan(150);
});
