// Programs that ask something of a bundler or a minifier. Each `$word$` can be looked for in the output.
const RUNTIME = `import { caller, callerResources, currentCaller, t, takeCaller } from '@callerinfo/runtime';`;

const SHARED = {
  'lib.js': `${RUNTIME}
export function make(text, at = caller()) { globalThis.made = at; return { text, kind: '$make$' }; }
export function label(key, from = callerResources()) { return from.string(key); }
/** @caller rest */
export function all(...rest) { globalThis.made = takeCaller(rest); return '$all$'; }
export function card({ at = caller() }) { globalThis.made = at; return '$card$'; }
/* @__NO_SIDE_EFFECTS__ */
export function quiet(at = caller()) { globalThis.made = at; return '$quiet$'; }
export class Base { constructor(at = caller()) { globalThis.made = at; } info(text, at = caller()) { return at; } }
/** @conditional DEBUG */
export function trace(value) { globalThis.traced = value; }`,
  'log.js': `const write = (text) => process.stdout.write(text + '\\n');
export const log = { debug: write, info: write };
export const assert = (ok, text) => write(text);`,
  'resources/strings.json': { title: '$title$', other: '$other$' },
};

const LIB = `import { all, Base, card, label, make, quiet, trace } from './lib.js';`;
const KEPT = `process.stdout.write('$kept$');`;

/** A module of which the program takes only one export. */
const unused = (code) => ({
  isShakenOut: true,
  files: {
    'main.js': `import { used } from './part.js'; process.stdout.write(used);`,
    'part.js': `${RUNTIME} ${LIB} export const used = '$kept$';\n${code}`,
  },
});

/**
 * `asks` is what the tool is told. `gone` are words that some tool must drop, or the case would
 * show nothing. `callers` are what it prints with us for each unknown one.
 * A program that `isShakenOut` must come out at the size that it has without us.
 */
const PROGRAMS = {
  'console is dropped': {
    track: ['console.*'],
    asks: { dropConsole: true },
    gone: ['$statement$', '$awaited$', '$optional$'],
    files: {
      'main.js': `${KEPT} console.log('$statement$'); console?.log?.('$optional$');
        (async () => { console.log('$awaited$', await 1); })();`,
    },
  },
  'console is dropped from expressions': {
    track: ['console.*'],
    asks: { dropConsole: true },
    gone: ['$arrow$', '$branch$'],
    // It takes only whole statements, and keeps one in which an arrow returns a tracked call's value.
    except: 'Rollup',
    files: {
      'main.js': `${KEPT} [1].forEach((one) => console.info('$arrow$', one));
        process.argv[0] && console.warn('$branch$');`,
    },
  },
  'one method of console is dropped': {
    track: ['console.*'],
    asks: { pure: ['console.debug'] },
    gone: ['$debug$', '$awaited$'],
    files: {
      'main.js': `console.debug('$debug$'); console.log('$log$');
        (async () => { console.debug('$awaited$', await 1); console.log('$later$', await 2); })();`,
    },
  },
  'functions are named as pure': {
    track: ['*.debug', '*.info', 'assert'],
    asks: { pure: ['log.debug', 'assert'] },
    gone: ['$debug$', '$assert$', '$nested$'],
    files: {
      'main.js': `import './global.js'; log.debug('$debug$'); assert(1, '$assert$');
        if (process.argv[0]) log.debug('$nested$'); else void log.debug('$nested$');
        log.info('$info$');`,
      'global.js': `import * as all from './log.js'; Object.assign(globalThis, all);`,
    },
  },
  'the calls that stay keep their sites': {
    track: ['console.debug', 'once', 'twice', '*.method', 'tag'],
    asks: { pure: ['console.debug'] },
    gone: ['$debug$'],
    files: {
      'main.js': `${RUNTIME} ${LIB} ${KEPT}
const show = (name, at) => process.stdout.write(name + ': ' + at + '\\n');
const once = () => currentCaller(), object = { method() { return currentCaller(); } };
function twice(name) { show(name, currentCaller()); }
const tag = () => currentCaller();
show('value', once());
twice('statement');
show('method', object.method(1));
show('template', tag\`a\${1}\`);
show('plain', tag\`a\`);
make(); show('filled', globalThis.made);
(async () => {
  twice(await 'awaited');
  console.debug('$debug$'); console.debug(await 1); show('after', currentCaller());
})();`,
    },
    callers: {
      value: 'shop/main.js:6:15',
      statement: 'shop/main.js:7:1',
      method: 'shop/main.js:8:23',
      template: 'shop/main.js:9:18',
      plain: 'shop/main.js:10:15',
      filled: 'shop/main.js:11:1',
      awaited: 'shop/main.js:13:3',
      after: '<unknown caller>',
    },
  },
  'a tracked call is marked as pure': {
    track: ['*.debug'],
    gone: ['$debug$'],
    files: {
      'main.js': `import { log } from './log.js'; ${KEPT} /* @__PURE__ */ log.debug('$debug$');`,
    },
  },
  'a branch is for development': {
    track: ['console.*'],
    gone: ['$development$', '$make$'],
    isShakenOut: true,
    files: {
      'main.js': `${LIB} ${KEPT}
        if (process.env.NODE_ENV !== 'production') console.log(make('$development$'), label('title'));`,
    },
  },
  'such a branch stands beside an awaited argument': {
    track: ['console.*'],
    gone: ['$development$'],
    files: {
      'main.js': `(async () => {
        if (process.env.NODE_ENV !== 'production') await import('./tools.js');
        console.log('$kept$', await 1);
      })();`,
      'tools.js': `console.log('$development$');`,
    },
  },
  'a pure call is unused': {
    ...unused(`export const a = /* @__PURE__ */ make('$a$');`),
    gone: ['$a$', '$make$'],
  },
  'pure calls of every form are unused': {
    ...unused(`export const a = /* @__PURE__ */ all('$a$'), b = /* @__PURE__ */ card({}), c = /* @__PURE__ */ new Base();
      export const d = /* @__PURE__ */ label('title'), e = /* @__PURE__ */ make.call(null, '$e$'), f = /* @__PURE__ */ make.apply(null, ['$f$']);
      class Sub extends Base { constructor(id) { super(); } info(...words) { return super.info(words.join()); } }
      export const g = /* @__PURE__ */ new Sub('$g$');`),
    gone: ['$a$', '$e$', '$f$', '$g$'],
  },
  'a function has no side effects': { ...unused(`export const a = quiet();`), gone: ['$quiet$'] },
  'a function with texts is unused': unused(
    `export function f() { return t('title') + label('other'); }`,
  ),
  'the same, with only the texts that are used': {
    ...unused(`export function f() { return t('title') + label('other'); }`),
    settings: { load: 'used' },
  },
  'the same, with lazy texts': {
    ...unused(`export function f() { return t('title'); }`),
    settings: { load: 'lazy' },
  },
  'a function with tracked and removed calls is unused': {
    ...unused(
      `export async function f() { console.log('$f$'); console.log(await 1); trace(make()); }`,
    ),
    track: ['console.*'],
    gone: ['$f$'],
  },
  'modules are loaded later': {
    track: ['*.info', '*.then'],
    files: {
      'main.js': `${KEPT} import('./a.js').then(() => import('./b.js')).then(({ b }) => b());`,
      'a.js': `${LIB} import { log } from './log.js'; log.info(make('$a$').text);`,
      'b.js': `import { log } from './log.js'; export const b = () => log.info('$b$'), c = () => log.info('$c$');`,
    },
  },
  "a removed call's import has a side effect": {
    files: {
      'main.ts': `${LIB} import { url } from './db.js'; ${KEPT} trace(url);`,
      'db.js': `process.stdout.write('$db$'); export const url = String(process.pid);`,
    },
  },
};

module.exports = { PROGRAMS, SHARED };
