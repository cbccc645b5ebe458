// Components that set the locale in an effect which also looks a text up, mounted in a page.
const path = require('node:path');
const { nativeRequire } = require('../support/babel');
const { project } = require('../support/project');

const INSTALLED = path.resolve(__dirname, '../../../../node_modules');
const IMPORTS = `import { setLocale, t } from '@callerinfo/runtime';`;
/** It gives up after many runs, where a page would hang. */
const EFFECT = `() => { if (props.shown.length < 50) { setLocale(props.lang()); props.shown.push(t('hi')); } }`;

const FRAMEWORKS = {
  vue: {
    source: `<script setup>${IMPORTS} import { watchEffect } from 'vue';
      const props = defineProps(['lang', 'shown']); watchEffect(${EFFECT});</script><template><p /></template>`,
    compile(code) {
      const { parse, compileScript } = nativeRequire('vue/compiler-sfc');
      return compileScript(parse(code).descriptor, { id: 'a', inlineTemplate: true }).content;
    },
    entry: `import { createApp, nextTick as tick, ref } from 'vue';
      const lang = ref('en'), show = (target, props) => createApp(Page, props).mount(target);`,
  },
  svelte: {
    source: `<script>${IMPORTS} const props = $props(); $effect(${EFFECT});</script>`,
    compile: (code) => nativeRequire('svelte/compiler').compile(code, {}).js.code,
    entry: `import { flushSync as tick, mount } from 'svelte'; import { SvelteURL } from 'svelte/reactivity';
      const url = new SvelteURL('page:en');
      const lang = { get value() { return url.href.slice(5); }, set value(tag) { url.href = 'page:' + tag; } };
      const show = (target, props) => mount(Page, { target, props });`,
  },
};

test.each(Object.keys(FRAMEWORKS))(
  'in %s, setting the same locale reruns no effect',
  async (name) => {
    const { source, compile, entry } = FRAMEWORKS[name];
    const app = project({
      'resources/strings.json': { hi: 'Hi' },
      'resources/strings.fr.json': { hi: 'Salut' },
      [`page.${name}`]: source,
    }).link(`node_modules/${name}`, path.join(INSTALLED, name));
    const { handler } = nativeRequire('@callerinfo/babel-plugin/rollup')().transform;
    const context = { addWatchFile() {}, getModuleInfo() {}, warn() {} };
    app.write({
      'page.js': compile(handler.call(context, source, app.path(`page.${name}`)).code),
      'entry.js': `import Page from './page.js'; ${entry}
      import { onLocaleChange, overrideResources, setLocale } from '@callerinfo/runtime';
      const shown = [], props = { lang: () => lang.value, shown };
      const after = async (change) => { change(); await tick(); return shown.splice(0); };
      export const result = (async () => {
        const mounted = await after(() => [1, 2].forEach(() => show(document.createElement('div'), props)));
        const switched = await after(() => (lang.value = 'fr'));
        let heard = 0;
        onLocaleChange(() => heard++);
        const same = [await after(() => setLocale('FR')), heard];
        const zoned = await after(() => setLocale('fr', { timeZone: 'Asia/Tokyo' }));
        const reworded = await after(() => overrideResources('app', 'fr', { hi: 'Coucou' }));
        return JSON.stringify({ mounted, switched, same, zoned, reworded });
      })();`,
    });
    const { outputFiles } = nativeRequire('esbuild').buildSync({
      entryPoints: [app.path('entry.js')],
      bundle: true,
      write: false,
      globalName: 'page',
      define: { 'process.env.NODE_ENV': '"production"' },
      logLevel: 'silent',
    });
    const window = new (nativeRequire('happy-dom').Window)();
    const { same, ...steps } = JSON.parse(await window.eval(`${outputFiles[0].text}; page.result`));
    await window.happyDOM.close();

    expect(same).toEqual([[], 1]);
    const texts = { mounted: 'Hi', switched: 'Salut', zoned: 'Salut', reworded: 'Coucou' };
    for (const [step, text] of Object.entries(texts)) {
      expect([step, ...new Set(steps[step])]).toEqual([step, text]);
      expect(steps[step].length).toBeLessThanOrEqual(4);
    }
  },
);
