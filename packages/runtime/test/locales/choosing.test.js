// Choosing a locale and a time zone, and hearing of changes.
const fc = require('fast-check');
const runtime = require('@callerinfo/runtime');
const { withLocale } = require('@callerinfo/runtime/node');
const {
  build,
  requirePeer,
  runModule,
} = require('../../../resource-compiler/test/package-fixture');

const { match } = requirePeer('@formatjs/intl-localematcher');
const { loadLocale, matchLocale, onLocaleChange, overrideResources, rich, setLocale } = runtime;

function shipping(locales, settings) {
  const files = locales.map((tag) => [`strings.${tag}.json`, { k: tag }]);
  return build(Object.fromEntries(files), settings);
}

describe('matchLocale', () => {
  const CATALOGS = [
    'en de fr es it ja ko nl pl ru uk ar he tr pt-BR zh-CN zh-TW',
    'en en-GB de-DE fr-FR fr-CA es-ES es-MX pt-PT nb-NO sv-SE sr-Cyrl zh-Hans',
    'en es es-419 pt-BR pt-PT zh-Hant sr-Latn fil id no',
  ].map((list) => list.split(' '));
  /** As Chrome, Firefox, Safari and Edge send them. */
  const HEADERS =
    `en-US,en;q=0.9 | en-GB,en-US;q=0.9,en;q=0.8 | en-AU,en;q=0.9 | en-IN,en-GB;q=0.9,en;q=0.8 | de,en-US;q=0.7,en;q=0.3
    | de-CH,de;q=0.9,en;q=0.8 | de-AT | fr-FR,fr;q=0.9,en-US;q=0.8,en;q=0.7 | fr-CA,fr;q=0.9 | fr-BE | fr,fr-FR;q=0.8,en-US;q=0.5,en;q=0.3
    | es-419,es;q=0.9 | es-AR,es;q=0.8,en-US;q=0.5,en;q=0.3 | es-ES,es;q=0.9 | es-MX | es | pt-BR,pt;q=0.9,en-US;q=0.8 | pt-PT,pt;q=0.9 | pt | pt-AO
    | zh-CN,zh;q=0.9 | zh-TW,zh;q=0.9,en-US;q=0.8 | zh-HK | zh-Hans-CN | zh-SG | ja,en-US;q=0.9,en;q=0.8 | ko-KR,ko;q=0.9 | ru-RU,ru;q=0.9,en-US;q=0.8
    | uk-UA,uk;q=0.9,ru;q=0.8 | nb-NO,nb;q=0.9,no;q=0.8,nn;q=0.7,en-US;q=0.6 | no | nn-NO | sv-SE,sv;q=0.9 | nl-BE,nl;q=0.9 | pl,en-US;q=0.7,en;q=0.3
    | ar-EG,ar;q=0.9 | he-IL,he;q=0.9 | iw | tr-TR,tr;q=0.9 | id-ID,id;q=0.9 | fil-PH | sr-RS,sr;q=0.9 | sr-Latn-RS | th-TH,th;q=0.9 | ca-ES | da | it-CH`
      .split('|')
      .map((header) => header.trim());

  test('agrees with FormatJS on real headers, except as the manual says', () => {
    const differences = CATALOGS.flatMap((locales) => {
      const from = shipping(locales).from();
      return HEADERS.flatMap((header) => {
        const tags = header.split(',').map((entry) => entry.split(';')[0]);
        const [ours, theirs] = [matchLocale(header, from) ?? 'zxx', match(tags, locales, 'zxx')];
        return ours === theirs ? [] : `${tags[0]} ${ours} ${theirs}`;
      });
    });
    // `zxx` is no match. FormatJS goes on to another language or another script.
    expect([CATALOGS.length * HEADERS.length, ...differences]).toEqual([
      141,
      'ca-ES zxx es',
      'sr-Latn-RS zxx sr-Cyrl',
      'ca-ES zxx es-ES',
      'da zxx nb-NO',
      'sr-RS zxx sr-Latn',
      'ca-ES zxx es',
      'da zxx no',
    ]);
  });

  test.each([
    ['fr;q=0.5, de', 'de'],
    ['FR_ca ; Q=0.9,, de;q=0.8', 'fr'],
    ['fr-CA, fr;q=0, de;q=0.1', 'de'],
    ['*, x-y, 12, de;q=high, fr;q=0.2', 'fr'],
    [['ja', 'de-AT'], 'de'],
    ['pt, en;q=0.9', 'pt-PT'],
    ['no', 'nb-NO'],
    ['zh-TW, sr-Latn', undefined],
    ['en-GB', 'en'],
    ['', undefined],
    [null, undefined],
    [[1, {}], undefined],
  ])('%j is %s, also in a lazy package', (wanted, expected) => {
    for (const load of ['eager', 'lazy']) {
      const from = shipping(['en', 'fr', 'de', 'pt-PT', 'nb-NO', 'zh', 'sr'], { load }).from();
      expect(matchLocale(wanted, from)).toBe(expected);
    }
  });

  test('counts a locale that an override adds, and says so when it has no caller', () => {
    const from = shipping(['en']).from();
    const undo = overrideResources('shop', 'de', { k: 'de' });
    expect(matchLocale('de-AT', from)).toBe('de');
    undo();
    expect(() => [matchLocale][Number()]('de')).toThrow(runtime.UnknownCallerError);
  });

  test('never throws, and gives only what is shipped', () => {
    const from = shipping(['en', 'fr']).from();
    const unit = fc.constantFrom(
      ...'en fr - - _ , , ; q= 0 . 5 * u x 419 Latn und'.split(' '),
      ' ',
      '\0',
      'é',
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 30 }), (header) =>
        ['en', 'fr', undefined].includes(matchLocale(header, from)),
      ),
      { seed: 20261220, numRuns: 3000 },
    );
  });

  test('asks Intl about at most 100 tags of a 64 kB header', () => {
    const from = shipping(['en', 'fr']).from();
    const junk = Array.from({ length: 6000 }, (_, index) => `zz-x-${index.toString(36)};q=.5`);
    const made = jest.spyOn(Intl.Locale.prototype, 'maximize');
    for (const header of [
      junk.join(),
      ' '.repeat(2 ** 16),
      'a-'.repeat(2 ** 15),
      'de,'.repeat(22_000),
    ]) {
      expect(matchLocale(`${header},fr`, from)).toBe('fr');
      expect(matchLocale(header, from)).toBeUndefined();
    }
    expect(made.mock.calls.length).toBeLessThan(2000);
    made.mockRestore();
  });
});

describe('a time zone', () => {
  const moment = new Date('2024-12-31T23:30:15.250Z');
  const [tokyo, honolulu] = [{ timeZone: 'Asia/Tokyo' }, { timeZone: 'Pacific/Honolulu' }];

  test.each([
    ['icu', '{0, date, short} {0, time, ::Hm}', '1/1/25 08:30', '12/31/24 13:30'],
    [
      'java',
      '{0,date,EEE yyyy-MMM-dd HH:mm:ss.SSS a}',
      'Wed 2025-Jan-01 08:30:15.250 AM',
      'Tue 2024-Dec-31 13:30:15.250 PM',
    ],
    ['java', '{0}', '1/1/25, 8:30 AM', '12/31/24, 1:30 PM'],
    ['dotnet', '{0:D}', 'Wednesday, January 1, 2025', 'Tuesday, December 31, 2024'],
    [
      'i18next',
      '{{0, datetime}} {{0, datetime(timeZone: UTC)}}',
      '1/1/2025 12/31/2024',
      '12/31/2024 12/31/2024',
    ],
  ])('holds in %s for %s', async (syntax, text, east, west) => {
    const from = build({ 'strings.json': { k: text } }, { syntax }).from();
    const show = (view = from) => view.string('k', [moment]).replace(/\s/g, ' ');
    setLocale('en', tokyo);
    const later = async () => (await 0, show());
    expect(await Promise.all([withLocale('en', later, honolulu), withLocale('en', later)])).toEqual(
      [west, east],
    );
    const fixed = from.inLocale('en', honolulu).inSet('strings').orElse(from);
    expect([show(), show(fixed), rich('k', [moment], fixed).join().replace(/\s/g, ' ')]).toEqual([
      east,
      west,
      west,
    ]);
  });

  test("patterns agree with Intl in any zone, and without one follow the machine's", () => {
    const { root, from } = build({ 'strings.properties': 'k={0,date,yyyy-MM-dd HH:mm:ss}' });
    const zone = fc.constantFrom(
      ...Intl.supportedValuesOf('timeZone').filter((_, index) => index % 9 === 0),
    );
    const date = fc.date({
      min: new Date('1880-01-01'),
      max: new Date('2100-01-01'),
      noInvalidDate: true,
    });
    fc.assert(
      fc.property(zone, date, (timeZone, value) => {
        expect(from().inLocale('en', { timeZone }).string('k', [value])).toBe(
          value.toLocaleString('sv', { timeZone }),
        );
      }),
      { seed: 20261220, numRuns: 300 },
    );
    const program = `import { createCaller, setLocale } from '@callerinfo/runtime'; import { resourcesFor } from './.callerinfo/index.mjs';
      setLocale('en', { timeZone: 'UTC' }); setLocale('en');
      console.log(JSON.stringify(resourcesFor(createCaller()).string('k', [${+moment}])));`;
    expect(runModule(root, program, { env: { TZ: 'Asia/Kolkata' } })).toBe('2025-01-01 05:00:15');
  });

  test('that is unknown is refused, and changes nothing', () => {
    setLocale('fr');
    expect(() => setLocale('de', { timeZone: 'Mars' })).toThrow(/time zone.*Mars/);
    expect(() => withLocale('de', () => {}, { timeZone: 'Mars' })).toThrow(/time zone.*Mars/);
    expect(runtime.getLocale()).toBe('fr');
  });
});

test('onLocaleChange runs after each change, until it is ended', async () => {
  const from = shipping(['en', 'it'], { load: 'lazy' }).from();
  const seen = [];
  const listener = () => seen.push(from.string('k'));
  const [stop, stopSecond] = [onLocaleChange(listener), onLocaleChange(listener)];
  stopSecond();
  const loading = loadLocale('it');
  setLocale('it');
  await Promise.all([loading, loadLocale('it')]);
  overrideResources('shop', 'it', { k: 'mine' })();
  stop();
  setLocale('en');
  expect(seen).toEqual(['en', 'it', 'mine', 'it']);
});

test.each([
  ['development', [expect.stringMatching(/"shop" falls back from fr.*await loadLocale\("fr"\)/)]],
  ['production', []],
])('in %s, a lazy locale that was never loaded gives the warnings %j', (NODE_ENV, warnings) => {
  const program = `import { createCaller, loadLocale } from '@callerinfo/runtime'; import { withLocale } from '@callerinfo/runtime/node';
    import { resourcesFor } from './.callerinfo/index.mjs';
    const said = []; console.warn = (text) => said.push(text);
    await loadLocale('de');
    const texts = ['fr', 'fr-CA', 'de', 'ja', 'en'].map((tag) => withLocale(tag, () => resourcesFor(createCaller()).string('k')));
    console.log(JSON.stringify([texts.join(), said]));`;
  const { root } = shipping(['en', 'fr', 'de'], { load: 'lazy' });
  expect(runModule(root, program, { env: { NODE_ENV } })).toEqual(['en,en,de,en,en', warnings]);
});
