// Runs the behaviour tests of each release against today's build. An argument picks one release.
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { attempt } = require('../support/commands');
const RELEASES = require('./accepted');
const { checkOut } = require('./checkout');

/** The others install hosts from the registry, and today's host tests cover the same recipes. */
const BEHAVIOUR = '(packages/[^/]+/test/.*|tests/(contract|docs|examples|stored)).test.js';
/** This one only runs the others again through internals, as today's test of that name does. */
const RERUN = 'generated/after-tsc.test.js';

/** One command runs all of a release's tests, which takes some ten minutes on two cores. */
const LIMIT_MS = 40 * 60_000;

function resultsOf(commit) {
  const root = checkOut(commit);
  const jest = 'node node_modules/jest/bin/jest.js --json --outputFile results.json';
  fs.rmSync(path.join(root, 'packages/babel-plugin/test', RERUN), { force: true });
  const { stderr } = attempt(`${jest} "${BEHAVIOUR}"`, root, {}, LIMIT_MS);
  const file = path.join(root, 'results.json');
  if (!fs.existsSync(file)) throw new Error(`The tests of ${commit} did not run:\n${stderr}`);
  return JSON.parse(fs.readFileSync(file, 'utf8')).testResults.flatMap((suite) => {
    const file = path.relative(root, suite.name);
    const tests = suite.assertionResults.map(({ fullName, status, failureMessages }) => ({
      name: `${file}: ${fullName}`,
      status,
      message: failureMessages.join('\n'),
    }));
    const isBroken = suite.status === 'failed' && !tests.some(({ status }) => status === 'failed');
    return isBroken ? [...tests, { name: file, status: 'failed', message: suite.message }] : tests;
  });
}

/** Whether every failure is accepted, and every accepted difference still shows. */
function holds(commit, accepted) {
  const unexplained = accepted.find(({ corrected, internals }) => !corrected && !internals);
  if (unexplained) throw new Error(`The entry for "${unexplained.tests[0]}" gives no reason.`);
  const results = resultsOf(commit);
  const failed = results.filter(({ status }) => status === 'failed');
  const passed = results.filter(({ status }) => status === 'passed');
  const excused = accepted.flatMap(({ tests }) => tests);
  const broken = failed.filter(({ name }) => !excused.includes(name));
  const idle = excused.filter((name) => !failed.some((test) => test.name === name));

  for (const { name, message } of broken) {
    console.log(`\n● ${name}\n${stripVTControlCharacters(message).replace(/\n +at .*/g, '')}`);
  }
  for (const name of idle) console.log(`\n● No longer fails, so take it off the list: ${name}`);
  console.log(
    `${commit}: ${passed.length} passed, ${failed.length - broken.length} differ as accepted, ${broken.length} failed`,
  );
  return passed.length > 0 && broken.length + idle.length === 0;
}

const commits = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RELEASES);
for (const commit of commits) if (!holds(commit, RELEASES[commit] ?? [])) process.exitCode = 1;
