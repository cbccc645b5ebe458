const fc = require('fast-check');
const { createResources, onMissing, rich } = require('@callerinfo/runtime');
const { build, requirePeer } = require('../../../resource-compiler/test/package-fixture');

const { IntlMessageFormat } = requirePeer('intl-messageformat');
const wrap = (tag) => (children) => ({ tag, children });
const [a, b, icon] = [wrap('a'), wrap('b'), { icon: true }];
const compiled = (text, syntax) => build({ 'strings.json': { k: text } }, { syntax }).from();

describe.each([
  ['from a file', compiled],
  ['parsed at run time', (text) => createResources({ en: { k: text } })],
])('%s', (_how, make) => {
  test.each([
    ['', {}, []],
    ['Read <a>the terms</a>, {x}', { a, x: icon }, ['Read ', a(['the terms']), ', ', icon]],
    ['<a>1<a>2</a></a>', { a }, [a(['1', a(['2'])])]],
    ['<i>no <a>handler</a></i>', { a }, ['<i>no ', a(['handler']), '</i>']],
    ['<toString>x</toString><a>y</a>', { a: 'text' }, ['<toString>x</toString><a>y</a>']],
    ['<a>{x}</a>', { a, b, x: '</a><b>y</b>' }, [a(['</a><b>y</b>'])]],
    ['<{x}>y</{x}> <a{y}>z</a>', { a, x: 'a', y: '' }, ['<a>y</a> <a>z</a>']],
    ["'<a>'x'</a>' it''s <a>'<'</a>", { a }, ["<a>x</a> it's ", a(['<'])]],
    ['1<a/>2<a />', { a }, ['1', a([]), '2', a([])]],
    ['<a>open <b>x</b> </b> 1 < 2', { a, b }, ['<a>open ', b(['x']), ' </b> 1 < 2']],
    ['<0>x</0>{n}{none}{gone}', { 0: a, n: 1, none: null }, [a(['x']), '1{gone}']],
  ])('%j gives its parts', (text, values, parts) => {
    expect(rich('k', values, make(text))).toEqual(parts);
  });

  test('string leaves tags as text', () => {
    expect(
      make('<a>{x}</a>').string('k', { a, x: { toString: () => 'x', valueOf: () => 1 } }),
    ).toBe('<a>x</a>');
  });
});

test.each([
  [
    'i18next',
    '<a>{{user.name}}</a>{{x}}',
    { a, user: { name: '<a>' }, x: icon },
    [a(['<a>']), icon],
  ],
  ['java', '<a>{0}</a>{1}', { a, 0: 1200, 1: icon }, [a(['1,200']), icon]],
  ['dotnet', '<a>{0:N1}</a>{1}', { a, 0: 2, 1: icon }, [a(['2.0']), icon]],
  ['dotnet', '{{0}}', undefined, ['{{0}}']],
  ['none', '<a>{x}</a>', { a, x: 1 }, [a(['{x}'])]],
])('in the syntax %s, %j gives its parts', (syntax, text, values, parts) => {
  expect(rich('k', values, compiled(text, syntax))).toEqual(parts);
});

test("a missing key throws, and a handler's text is no markup", () => {
  const from = compiled('x');
  expect(() => rich('gone', { a }, from)).toThrow(/No resource "gone"/);
  onMissing(() => '<a>x</a>');
  expect(rich('gone', { a }, from)).toEqual(['<a>x</a>']);
});

test('generated messages have the parts that intl-messageformat gives', () => {
  const { message } = fc.letrec((tie) => ({
    message: fc
      .array(
        fc.oneof(
          { maxDepth: 4, depthSize: 'small' },
          fc.constantFrom(
            'a ',
            'é',
            '{text}',
            '{icon}',
            '{n}',
            '{n, number}',
            " '<a>' ",
            "it''s",
            ' > ',
          ),
          fc
            .tuple(fc.constantFrom('a', 'b', 'upper', 'twice'), tie('message'))
            .map(([tag, inner]) => `<${tag}>${inner}</${tag}>`),
          fc
            .tuple(tie('message'), tie('message'))
            .map(([x, y]) => `{n, plural, one {<b>#</b>${x}} other {${y}#}}`),
          fc
            .tuple(tie('message'), tie('message'))
            .map(([x, y]) => `{kind, select, x {${x}} other {${y}}}`),
        ),
        { maxLength: 3 },
      )
      .map((all) => all.join('')),
  }));
  const texts = fc.sample(message, { seed: 20261220, numRuns: 400 });
  const sources = [
    build({ 'strings.json': { ...texts } }).from(),
    createResources({ en: { ...texts } }),
  ];
  const handlers = {
    a,
    b,
    upper: (all) => JSON.stringify(all).toUpperCase(),
    twice: (all) => [...all, ...all],
  };
  expect(texts.filter((text) => /<a>[^']*plural.*<b>/.test(text)).length).toBeGreaterThan(10);
  texts.forEach((text, key) => {
    for (const more of [
      { n: 1, kind: 'x' },
      { n: 1200, kind: 'y' },
    ]) {
      const values = { ...handlers, ...more, icon, text: '<b>x</b>' };
      const parts = new IntlMessageFormat(text, 'en')
        .formatToParts(values)
        .map(({ value }) => value);
      for (const from of sources) {
        expect([text, rich(`${key}`, values, from)]).toEqual([
          text,
          parts.filter((part) => part !== ''),
        ]);
      }
    }
  });
});
