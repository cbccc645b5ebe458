const fs = require('node:fs');
const path = require('node:path');
const { chromium } = require('playwright-core');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findBrowser() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) =>
    PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  return CHROMIUM_PATH || onPath.find((file) => fs.existsSync(file));
}

/** Like `describe`. Without a browser it skips the tests and says so, or fails in CI. */
function describeInBrowser(title, tests) {
  if (findBrowser()) return describe(title, tests);
  const problem = `no browser. Set CHROMIUM_PATH, or put one of ${NAMES.join(', ')} on PATH.`;
  if (process.env.CI) {
    return test(title, () => {
      throw new Error(`CI must run these tests, but there is ${problem}`);
    });
  }
  // Jest drops console output from a file whose tests are all skipped.
  process.stderr.write(`Skipped "${title}": ${problem}\n`);
  return describe.skip(title, tests);
}

function launchBrowser() {
  return chromium.launch({
    executablePath: findBrowser(),
    // Playwright already turns off background networking, updates and sync.
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** A browser that has the extension in `folder` installed. */
function launchWithExtension(folder, profile) {
  return chromium.launchPersistentContext(profile, {
    executablePath: findBrowser(),
    ignoreDefaultArgs: ['--disable-extensions'],
    args: ['--disable-gpu', '--disable-quic', `--load-extension=${folder}`],
  });
}

module.exports = { describeInBrowser, launchBrowser, launchWithExtension };
