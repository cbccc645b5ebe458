const { appOf } = require('./support');

/** `show` renders into one root, and `text` is what it holds. */
const MOUNT = `import { createRoot, hydrateRoot } from 'react-dom/client'; import { renderToString, renderToPipeableStream } from 'react-dom/server';
import { PassThrough } from 'node:stream'; import { text as read } from 'node:stream/consumers';
const { act, Suspense } = React, box = document.createElement('div'), seen = [];
let root;
const show = (element) => act(async () => (root ??= createRoot(box)).render(element));
const note = () => seen.push(box.textContent);
const shown = new Set(), watch = () => shown.add(box.textContent);
const until = async (text) => { while (watch() && box.textContent !== text) await act(() => new Promise(setImmediate)); };
const stream = (element) => new Promise((resolve) => {
  const { pipe } = renderToPipeableStream(element, { onAllReady: () => resolve(read(pipe(new PassThrough()))) });
});
function Hi() { const t = useT(); return <p>{useLocale()}:{t('hi')}</p>; }`;
const KIT = { 'kit/index.jsx': `export function Own() { return <i><Text id="hi" /></i>; }` };
const run = (head, body, options, more) =>
  appOf(
    {
      ...KIT,
      ...more,
      'src/main.jsx': `${MOUNT}\n${head}\nexport default async function main() { ${body}; return seen; }`,
    },
    options,
  );
const OWN = `import { Own } from '../kit/index.jsx';`;

test('without a provider, components follow setLocale and overrides', async () => {
  const body = `await show(<><Hi /><Own /></>); note();
    act(() => setLocale('FR')); note();
    act(() => void overrideResources('kit', 'fr', { hi: 'Kit 2' })); note();`;
  expect(await run(OWN, body)).toEqual([':HiKit', 'fr:SalutTrousse', 'fr:SalutKit 2']);
});

test("a provider's locale holds for its tree alone, and sets no global", async () => {
  const body = `const inner = <><Hi /><LocaleProvider locale={undefined}><Hi /></LocaleProvider></>;
    setLocale('de');
    for (const tag of ['fr_CA', 'en']) { await show(<><LocaleProvider locale={tag}>{inner}</LocaleProvider><Hi /></>); note(); }
    seen.push(t('hi'))`;
  expect(await run('', body)).toEqual(['fr-CA:Salut:Hide:Hallo', 'en:Hi:Hide:Hallo', 'Hallo']);
});

test('Resources and t stay the same until their texts may have changed', async () => {
  const head = `const all = [new Set(), new Set()]; function A() { 'use no memo'; all[0].add(useResources()); all[1].add(useT()); return null; }`;
  const body = `const count = () => seen.push(all.map(({ size }) => size).join());
    const page = (tag, zone) => show(<LocaleProvider locale={tag} timeZone={zone}><A /></LocaleProvider>);
    await page('fr'); await page('FR'); act(() => setLocale('de')); count();
    await page('de'); count(); await page('de', 'UTC'); count();
    act(() => void overrideResources('app', 'de', { hi: '' })); count();`;
  expect(await run(head, body)).toEqual(['1,1', '2,2', '3,3', '4,4']);
});

test('useScopedT reads under its prefix or in its set, and follows the locale', async () => {
  const head = `import { LocaleProvider, useLocale, useScopedT, useT } from '@callerinfo/react'; const all = new Set();
    function A() { 'use no memo'; const t = useScopedT('cart'), own = useScopedT('errors:'); all.add(t); return [t('items', { n: 2 }), ['title'].map(t), own('title')].join(); }`;
  const body = `for (const tag of ['en', 'en', 'fr']) { await show(<LocaleProvider locale={tag}><A /></LocaleProvider>); note(); } seen.push(all.size)`;
  const texts = {
    'resources/strings.json': { hi: 'Hi', cart: { title: 'Cart', items: '{n} items' } },
    'resources/strings.fr.json': { cart: { title: 'Panier' } },
    'resources/errors.json': { title: 'Error' },
  };
  const english = '2 items,Cart,Error';
  expect(await run(head, body, { load: 'used' }, texts)).toEqual([
    english,
    english,
    '2 items,Panier,Error',
    2,
  ]);
});

test("useT's t takes no default text, as the plain one does not", async () => {
  const head = `function A() { try { return useT()('hi', 'Hello {{name}}', { name: 'Ada' }); } catch (error) { return error.message; } }`;
  expect(await run(head, 'await show(<A />); note()')).toEqual(['t takes no default text']);
});

test('dates follow the nearest time zone', async () => {
  const body = `const at = <Text id="at" values={{ d: 0 }} />;
    setLocale('en', { timeZone: 'UTC' });
    await show(<>{at} <LocaleProvider locale="fr" timeZone="Asia/Tokyo">{at} <LocaleProvider locale="de">{at}</LocaleProvider></LocaleProvider></>); note();
    act(() => setLocale('en', { timeZone: 'Asia/Kolkata' })); note();`;
  expect(await run('', body)).toEqual(['00:00 09:00 09:00', '05:30 09:00 09:00']);
});

test('Text makes elements of tags, needs no keys, and leaves markup in a value as text', async () => {
  const body = `const values = { a: (all) => <a href="/t">{all}</a>, b: (all) => <b>{all}</b>, n: '<a>x</a>', icon: <img /> };
    await show(<Text id="terms" values={values} />); seen.push(box.innerHTML);`;
  expect(await run('', body)).toEqual([
    'Read <a href="/t">the <b>&lt;a&gt;x&lt;/a&gt;</b> <img></a>.',
  ]);
});

test("an element as a tag's value gets the tag's children, and keeps its own for an empty tag", async () => {
  const more = {
    'resources/strings.json': { k: '<a>x <b>{n}</b></a><br/><b/><b></b><br></br>{b}', hi: '' },
  };
  const body = `const values = { a: <a href="/t" />, b: <b>own</b>, br: <br />, n: 1 };
    await show(<Text id="k" values={values} />); seen.push(box.innerHTML);`;
  expect(await run('', body, {}, more)).toEqual([
    '<a href="/t">x <b>1</b></a><br><b>own</b><b></b><br><b>own</b>',
  ]);
});

test('a boundary that hydrates after setLocale keeps its elements, and then follows', async () => {
  const head = `let open; const code = new Promise((resolve) => (open = () => resolve({ default: Hi }))), Late = React.lazy(() => code);
    const page = (Inner) => <React.StrictMode><Hi /><Suspense><Inner /></Suspense></React.StrictMode>;`;
  const body = `setLocale('fr'); box.innerHTML = renderToString(page(Hi)); const before = box.querySelectorAll('p')[1];
    await act(async () => (root = hydrateRoot(box, page(Late))));
    await act(async () => setLocale('de')); note();
    seen.push(renderToString(<Text id="hi" />));
    await act(async () => open()); note(); seen.push(before === box.querySelectorAll('p')[1]);
    await act(async () => root.unmount());
    box.innerHTML = renderToString(page(Hi)); await act(async () => hydrateRoot(box, page(Hi))); note()`;
  expect(await run(head, body)).toEqual([
    'de:Hallofr:Salut',
    'Hallo',
    'de:Hallode:Hallo',
    true,
    'de:Hallode:Hallo',
  ]);
});

test('a CommonJS copy of the package sees the provider', async () => {
  const more = { 'src/copy.cjs': `exports.useOther = require('@callerinfo/react').useLocale;` };
  const head = `import { useOther } from './copy.cjs'; const A = () => useOther();`;
  const body = `await show(<LocaleProvider locale="fr"><A /></LocaleProvider>); note(); seen.push(useOther === useLocale)`;
  expect(await run(head, body, {}, more)).toEqual(['fr', false]);
});

describe('with lazy packages', () => {
  const lazy = { load: 'lazy' };

  test('the provider changes all texts at once, and shows no fallback', async () => {
    const body = `const inner = <React.Profiler id="a" onRender={watch}><Suspense fallback="wait"><Hi /><Own /></Suspense></React.Profiler>;
      await show(<LocaleProvider locale="en">{inner}</LocaleProvider>);
      await show(<LocaleProvider locale="fr">{inner}</LocaleProvider>);
      await until('fr:SalutTrousse'); seen.push(...shown)`;
    expect(await run(OWN, body, lazy)).toEqual(['en:HiKit', 'fr:SalutTrousse']);
  });

  test('a package that arrives later never shows its neutral texts', async () => {
    const head = `const Late = React.lazy(async () => ({ default: (await import('../kit/index.jsx')).Own }));`;
    const body = `await show(<LocaleProvider locale="fr"><Hi /></LocaleProvider>); await until('fr:Salut'); shown.clear();
      await show(<LocaleProvider locale="fr"><Hi /><React.Profiler id="a" onRender={watch}><Suspense fallback="…"><Late /></Suspense></React.Profiler></LocaleProvider>);
      await until('fr:SalutTrousse'); seen.push(...shown)`;
    expect(await run(head, body, lazy)).toEqual(['fr:Salut…', 'fr:SalutTrousse']);
  });

  test('a server waits for the texts, for each of its requests', async () => {
    const body = `const pages = ['fr', 'de', 'en'].map((tag) => stream(<LocaleProvider locale={tag}><Hi /><Own /></LocaleProvider>));
      for (const html of await Promise.all(pages)) { box.innerHTML = html; note(); }`;
    expect(await run(OWN, body, lazy)).toEqual(['fr:SalutTrousse', 'de:HalloKit', 'en:HiKit']);
  });

  test('hydration waits for them, and keeps the elements', async () => {
    const head = `let isLive; const Live = () => void React.useEffect(() => void (isLive = true));`;
    const body = `box.innerHTML = '<p>fr<!-- -->:<!-- -->Salut</p>'; const before = box.firstChild;
      await act(async () => hydrateRoot(box, <LocaleProvider locale="fr"><Hi /><Live /></LocaleProvider>));
      while (!isLive) await act(() => new Promise(setImmediate));
      note(); seen.push(before === box.firstChild)`;
    expect(await run(head, body, lazy)).toEqual(['fr:Salut', true]);
  });

  test('a chunk that fails is reported, and the neutral texts are shown', async () => {
    const head = `import fs from 'node:fs';`;
    const body = `for (const name of fs.readdirSync('out')) if (name.startsWith('de.')) fs.rmSync('out/' + name);
      await show(<LocaleProvider locale="de"><Suspense><Hi /></Suspense></LocaleProvider>); await until('de:Hi'); note()`;
    const said = expect.arrayContaining([expect.stringMatching(/Cannot find module.*de\./)]);
    expect(await run(head, body, { ...lazy, said })).toEqual(['de:Hi']);
  });

  test('without a provider, texts appear when loadLocale brings them', async () => {
    const body = `setLocale('fr'); await show(<Hi />); note(); await act(() => loadLocale('fr')); note();`;
    const said = [expect.stringMatching(/never loaded/)];
    expect(await run('', body, { ...lazy, said })).toEqual(['fr:Hi', 'fr:Salut']);
  });
});

test('setRequestLocale says what to use outside server components', async () => {
  const head = `import { setRequestLocale } from '@callerinfo/react/server';`;
  const body = `try { setRequestLocale('fr'); } catch (error) { seen.push(error.message); }`;
  expect(await run(head, body)).toEqual([expect.stringMatching(/withLocale.*LocaleProvider/)]);
});
