// Literal keys are checked by the plugin and typed by TypeScript, as for `t`.
const { typedApp, typeErrorsIn } = require('./support');

const LINES = [
  `import { Text, useT } from '@callerinfo/react'; import { rich } from '@callerinfo/runtime';`,
  `export function A({ key }: { key: string }) { const t = useT(); return [`,
  `t('hi', { name: 'a' }), t(key), <Text id="hi" values={{ name: <i />, b: (words) => <b>{words}</b> }} />, <Text id={key} />,`,
  `<p>{rich('hi', { name: 'a', b: (words) => <b>{words}</b> })}</p>, rich('hi', { name: 1, b: (words) => words.join() }).length,`,
  `t('ho'), // missing`,
  `useT()('ho'), // missing`,
  `<Text id="ho" />, // missing`,
  `rich('ho'), // missing`,
  `t('hi', { nmae: 'a' }), // mistyped`,
  `<Text id="count" values={{ n: 'one' }} />, // mistyped`,
  `rich('hi', { b: () => '' }), // mistyped`,
  `]; }`,
];
const linesWith = (word) => LINES.flatMap((line, index) => (line.endsWith(word) ? index + 1 : []));

test('useT, Text and rich', () => {
  const app = typedApp({
    'resources/strings.json': { hi: 'Hi <b>{name}</b>', count: '{n, number}' },
    'src/main.tsx': LINES.join('\n'),
  });
  expect(app.summary('src/main.tsx').diagnostics.map(({ code, line }) => [code, line])).toEqual([
    ...linesWith('missing').map((line) => ['missing-key', line]),
    ['advice', 9],
    ['advice', 11],
  ]);
  expect(typeErrorsIn(app).map(([place]) => place)).toEqual(
    linesWith('mistyped').map((line) => `src/main.tsx:${line}`),
  );
});
