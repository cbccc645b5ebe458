// The copy of the runtime that Vite's dev server puts into a script without module syntax.
const vm = require('node:vm');
const { inlineRuntime } = require('../../dist/hosts/vite/classic.js');

test('it is an expression on one line, which leaves no variable behind', () => {
  const page = vm.createContext({});
  const { site } = vm.runInContext(inlineRuntime(), page);
  expect(String(site('shop', '1.0.0', 'src/a.js', 3, 4))).toBe('shop/src/a.js:3:4');
  expect([Object.keys(page), inlineRuntime().split(/[\n\r\u2028\u2029]/).length]).toEqual([[], 1]);
});
