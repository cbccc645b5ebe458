// A React app with 1,000 keys in 40 locales: `status` and `rename` beside i18next-cli's, and the time from
// saving a text to seeing it in Vite's dev server.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { launchBrowser } = require('../tests/support/browser');
const {
  attempt,
  eventually,
  freePort,
  pause,
  ROOT,
  whileRunning,
} = require('../tests/support/commands');
const { installed, withNode24 } = require('../tests/support/sandbox');
const { median, milliseconds, printTable, roundsOf } = require('./measure');
const { scratch } = require('./scratch');

const PEERS = {
  '@vitejs/plugin-react': '6',
  i18next: '26',
  'i18next-cli': '1.96.1',
  react: '19',
  'react-dom': '19',
  'react-i18next': '16',
  vite: '8.4',
};
const LOCALES =
  'en af ar bg bn ca cs da de el es et eu fa fi fr gl he hi hr hu id is it ja ko lt lv ms nb nl pl pt ro ru sk sv th tr uk'.split(
    ' ',
  );
const range = (length) => Array.from({ length }, (_, index) => index);
const [SCREENS, LABELS] = [range(200), range(5)];

/** One text in five has an argument. */
function catalogOf(locale, word = 'words') {
  const textOf = (screen, label) =>
    `Some ${screen + label === 0 ? word : 'words'} in ${locale}, é ${screen} ${label}${label === 1 ? ' for {{name}}' : ''}`;
  const labelsOf = (screen) =>
    Object.fromEntries(LABELS.map((label) => [`label${label}`, textOf(screen, label)]));
  return JSON.stringify(
    Object.fromEntries(SCREENS.map((screen) => [`screen${screen}`, labelsOf(screen)])),
    null,
    2,
  );
}

function appOf(head, hook, sandbox, more) {
  const screenOf = (screen) => `import { useState } from 'react'; ${head}
export function Screen${screen}({ name }: { name: string }) {
  const ${hook};
  const [text, setText] = useState('');
  return (
    <form>
${LABELS.map((label) => `      <label>{t('screen${screen}.label${label}'${label === 1 ? ', { name }' : ''})}<input value={text} onChange={(event) => setText(event.target.value)} /></label>`).join('\n')}
    </form>
  );
}
`;
  return scratch(
    {
      ...Object.fromEntries(
        LOCALES.map((locale) => [`resources/${locale}/translation.json`, catalogOf(locale)]),
      ),
      ...Object.fromEntries(SCREENS.map((screen) => [`src/Screen${screen}.tsx`, screenOf(screen)])),
      ...more,
    },
    sandbox,
  );
}

const ours = (sandbox, load = 'eager') =>
  appOf(`import { useT } from '@callerinfo/react';`, 't = useT()', sandbox, {
    'package.json': JSON.stringify({
      name: 'shop',
      type: 'module',
      callerinfo: { syntax: 'i18next', defaultSet: 'translation', load },
    }),
    'vite.config.js': `import callerinfo from '@callerinfo/babel-plugin/vite'; import react from '@vitejs/plugin-react';
      export default { plugins: [callerinfo(), react()] };`,
    'index.html':
      '<!doctype html><div id="app"></div><script type="module" src="/src/main.tsx"></script>',
    'src/main.tsx': `import { LocaleProvider } from '@callerinfo/react'; import { createRoot } from 'react-dom/client';
      ${SCREENS.map((screen) => `import { Screen${screen} } from './Screen${screen}';`).join('\n')}
      createRoot(document.getElementById('app')!).render(<LocaleProvider locale="fr">${SCREENS.map((screen) => `<Screen${screen} name="Al" />`).join('')}</LocaleProvider>);`,
  });

function commands(sandbox, env) {
  const config = {
    locales: LOCALES,
    extract: { input: 'src/**/*.tsx', output: 'resources/{{language}}/{{namespace}}.json' },
  };
  const theirs = appOf(
    `import { useTranslation } from 'react-i18next';`,
    '{ t } = useTranslation()',
    sandbox,
    {
      'i18next.config.js': `module.exports = ${JSON.stringify(config)};`,
    },
  );
  const cold = ours(sandbox);
  const OURS = `node "${path.join(ROOT, 'packages/cli/bin/callerinfo.js')}"`;
  const THEIRS = `node "${fs.realpathSync(path.join(sandbox, 'node_modules/.bin/i18next-cli'))}"`;
  const once = (command, root) => {
    const { status, stdout, stderr } = attempt(command, root, env);
    assert.equal(status, 0, stdout + stderr);
  };
  /** There and back in turns. */
  const renamer = (command, root) => {
    const keys = ['screen7.label2', 'screen7.title'];
    return () => {
      once(`${command} ${keys.join(' ')}`, root);
      for (const file of ['src/Screen7.tsx', 'resources/uk/translation.json']) {
        assert(fs.readFileSync(path.join(root, file), 'utf8').includes(keys[1].slice(8)));
      }
      keys.reverse();
    };
  };
  const races = {
    status: {
      ours: () => once(`${OURS} status`, cold),
      theirs: () => once(`${THEIRS} status`, theirs),
    },
    rename: {
      ours: renamer(`${OURS} rename`, cold),
      theirs: renamer(`${THEIRS} rename-key`, theirs),
    },
  };
  const rows = Object.entries(races).map(([name, contenders]) => {
    const times = milliseconds(contenders, 9);
    return [
      name,
      `${times.ours.toFixed(0)} ms`,
      `${times.theirs.toFixed(0)} ms`,
      `${(times.ours / times.theirs).toFixed(2)}×`,
    ];
  });
  printTable('Commands', [['', 'callerinfo', 'i18next-cli', 'ratio'], ...rows]);
}

async function hotUpdate(browser, root) {
  const [port, page, times] = [await freePort(), await browser.newPage(), []];
  const shows = (word) =>
    page.waitForFunction(
      (own) => globalThis.document.querySelector('label')?.textContent.includes(own),
      `Some ${word} in fr`,
      { timeout: 120_000 },
    );
  const vite = `node node_modules/vite/bin/vite.js --host 127.0.0.1 --port ${port}`;
  const edits = async () => {
    await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
    await shows('words');
    await pause(5000);
    await page.fill('input', 'typed');
    for (const round of range(roundsOf(9))) {
      const start = performance.now();
      fs.writeFileSync(
        path.join(root, 'resources/fr/translation.json'),
        catalogOf('fr', `edit${round}`),
      );
      await shows(`edit${round}`);
      times.push(performance.now() - start);
      await pause(2000);
    }
    assert.equal(await page.inputValue('input'), 'typed');
  };
  await whileRunning(vite, root, edits, { NODE_ENV: 'development' });
  await page.close();
  return [median(times), Math.max(...times)].map((ms) => `${ms.toFixed(0)} ms`);
}

async function run() {
  // i18next-cli needs Node 22.
  const env = await withNode24();
  const sandbox = await installed('editing', PEERS, undefined, env);
  commands(sandbox, env);
  const [browser, rows] = [await launchBrowser(), [['load', 'median', 'slowest']]];
  try {
    for (const load of ['eager', 'lazy', 'split', 'used']) {
      rows.push([load, ...(await hotUpdate(browser, ours(sandbox, load)))]);
    }
  } finally {
    await browser.close();
  }
  printTable('From saving a text to seeing it', rows);
}

module.exports = { run };
