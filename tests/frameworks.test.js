// The table of frameworks' signatures, held against the real packages and their real types.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../packages/core/test/support/babel');
const { compare, summaryOf } = require('../packages/core/test/support/differential');
const { appsSandbox } = require('./support/code-bases');
const { ROOT, run, write } = require('./support/commands');
const { folderWith } = require('./support/sandbox');

const esbuild = nativeRequire('esbuild');
afterAll(() => esbuild.stop());

// `Other` has the same method without the tag, and must get nothing.
const HEAD = `const lines: unknown[] = []; class Logger { /** @caller at */ info(at?: any) { lines.push(at.line); } }
class Other { other = 1; info(at?: any) { if (at) throw new Error('filled'); } }`;

const hooks = (
  from,
) => `const Context = ${from}.createContext<Logger | null>(new Logger()), Another = ${from}.createContext(new Other());
  const Child: ${from}.FunctionComponent<{ log: Logger }> = ({ log }) => {
    log.info(); // runs
    useContext(Context)!.info(); // runs
    useContext(Another).info();
    useRef<Logger>(log).current.info(); // runs
    const ref = useRef<Logger | null>(null); ref.current = JSON.parse('0') || log;
    ref.current!.info(); // runs
    useMemo(() => new Logger(), []).info(); // runs
    const [eager] = useState(log), [lazy] = useState(() => new Logger());
    eager.info(); // runs
    lazy.info(); // runs
    const note = useCallback(/** @caller at */ (at?: any) => lines.push(at.line), []);
    note(); // runs
    return null;
  };
  class Old extends ${from}.Component<{ log: Logger }> {
    render() { this.props.log.info(); return null; } // runs
  }
  for (const type of [Child, Old]) renderToString(${from}.createElement(type as any, { log: new Logger() }));`;
const HOOKS = 'useCallback, useContext, useMemo, useRef, useState';

/** Each call on a line that ends in `// runs` must get that line. Those with `// typed` cannot run here. */
const PROGRAMS = {
  react: `import React, { ${HOOKS} } from 'react'; import { renderToString } from 'react-dom/server';
    ${hooks('React')}
    const Modern = React.memo<{ log: Logger }>(({ log }) => {
      React.use(Context)!.info(); // runs
      React.useDeferredValue(log).info(); // runs
      React.useSyncExternalStore(() => () => {}, () => log, () => log).info(); // runs
      return null;
    });
    const Passing = React.forwardRef<HTMLElement, { log: Logger }>(({ log }, ref) => {
      log.info(); // runs
      return null;
    });
    for (const type of [Modern, Passing]) renderToString(React.createElement(type, { log: new Logger() }));
    (ref: React.RefObject<Logger>) => ref.current.info(); // typed`,

  preact: `import * as preact from 'preact'; import { ${HOOKS} } from 'preact/hooks'; import { renderToString } from 'preact-render-to-string';
    ${hooks('preact')}`,

  angular: `import '@angular/compiler'; import { TestBed } from '@angular/core/testing';
    import { computed, forwardRef, inject, InjectionToken, Injector, input, type QueryList, runInInjectionContext, signal, type Type, viewChild, type ViewContainerRef } from '@angular/core';
    import { BehaviorSubject, firstValueFrom } from 'rxjs';
    const LOG = new InjectionToken<Logger>('log');
    const providers = [Logger, Other].map((type) => ({ provide: type, useValue: new type() }));
    const injector = Injector.create({ providers: [...providers, { provide: LOG, useExisting: Logger }] });
    class Page {
      private log = inject(Logger); private other = inject(Other); private token = inject(LOG, { optional: true });
      show() {
        this.log.info(); // runs
        this.other.info();
        this.token?.info(); // runs
        inject(forwardRef(() => Logger) as Type<Logger>).info(); // runs
        inject(Injector).get(Logger).info(); // runs
      }
    }
    runInInjectionContext(injector, () => new Page().show());
    const current = signal(new Logger());
    computed(() => current.asReadonly()())().info(); // runs
    const subject = new BehaviorSubject(new Logger());
    subject.asObservable().subscribe((log) => log.info()); // runs
    (await firstValueFrom(subject)).info(); // runs
    () => TestBed.inject(Logger).info(); // typed
    () => TestBed.createComponent(Logger).componentInstance.info(); // typed
    () => viewChild(Logger)()?.info(); // typed
    () => viewChild.required(Logger)().info(); // typed
    () => viewChild(Logger, { read: Other })()?.info();
    () => input.required<Logger>()().info(); // typed
    (list: QueryList<Logger>) => list.first.info(); // typed
    (view: ViewContainerRef) => view.createComponent(Logger).instance.info(); // typed`,

  vue: `import { computed, createApp, inject, type InjectionKey, markRaw, reactive, ref, shallowRef, unref } from 'vue';
    const KEY = Symbol() as InjectionKey<Logger>, app = createApp({}).provide(KEY, new Logger());
    app.runWithContext(() => inject(KEY)!.info()); // runs
    app.runWithContext(() => inject<Logger>(KEY as symbol)!.info()); // runs
    const log = shallowRef(markRaw(new Logger()));
    log.value.info(); // runs
    unref(log).info(); // runs
    computed(() => log.value).value.info(); // runs
    ref(new Logger()).value.info(); // runs
    reactive({ log: new Logger() }).log.info(); // runs
    ref(new Other()).value.info();`,

  nest: `import 'reflect-metadata'; import { Module } from '@nestjs/common'; import { ModuleRef, NestFactory } from '@nestjs/core'; import { Test } from '@nestjs/testing';
    class Root {} Module({ providers: [Logger, Other] })(Root);
    const app = await NestFactory.createApplicationContext(Root, { logger: false });
    app.get(Logger).info(); // runs
    app.get(Other).info();
    app.get(ModuleRef).get(Logger, { strict: false }).info(); // runs
    (await Test.createTestingModule({ imports: [Root] }).compile()).get(Logger).info(); // runs`,

  containers: `import 'reflect-metadata'; import * as inversify from 'inversify'; import { container } from 'tsyringe'; import { Container, Token } from 'typedi';
    const own = new inversify.Container(); own.bind(Logger).toConstantValue(new Logger());
    own.get(Logger).info(); // runs
    own.getAll(Logger)[0].info(); // runs
    (await own.getAsync<Logger>(Logger)).info(); // runs
    container.createChildContainer().resolve(Logger).info(); // runs
    container.resolve(Other).info();
    const LOG = new Token<Logger>(); Container.set(LOG, new Logger()); Container.set(Logger, new Logger());
    Container.get(Logger).info(); // runs
    Container.of().get(LOG).info(); // runs`,
};

async function createApp(files) {
  const app = folderWith({ 'package.json': { name: 'app' }, ...files }, await appsSandbox());
  fs.mkdirSync(path.join(app, 'node_modules'));
  const ours = 'node_modules/@callerinfo';
  fs.symlinkSync(path.join(ROOT, ours), path.join(app, ours), 'junction');
  return app;
}

test.each(Object.entries(PROGRAMS))('what %s hands out gets its caller', async (_name, program) => {
  const source = `${HEAD}\n${program}\nconsole.log(JSON.stringify(lines));`;
  const linesWith = (pattern) =>
    source.split('\n').flatMap((line, index) => (pattern.test(line) ? index + 1 : []));
  const app = await createApp({ 'src/main.ts': source });

  const { warnings } = await esbuild.build({
    absWorkingDir: app,
    entryPoints: ['src/main.ts'],
    outfile: 'main.mjs',
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [nativeRequire('@callerinfo/babel-plugin/esbuild')()],
  });
  expect([JSON.parse(run('node main.mjs', app)), warnings]).toEqual([linesWith(/runs$/), []]);

  const { sites } = summaryOf(path.join(app, 'src/main.ts'), app);
  expect(sites.map(({ line }) => line)).toEqual(linesWith(/(runs|typed)$/));
  expect(compare(path.join(app, 'src'))).toMatchObject({ missed: [], wrong: [], beyond: [] });
});

test('asking a container for a class whose constructor is annotated is not reported', async () => {
  const app = await createApp({
    'main.ts': `import { inject } from '@angular/core';
      class Logger { /** @caller at */ constructor(at?: unknown) {} }
      inject(Logger);
      register(Logger);`,
  });
  expect(summaryOf(path.join(app, 'main.ts'), app).diagnostics).toMatchObject([{ line: 4 }]);
});

test("a key of annotate is checked against pino's real exports", async () => {
  const app = await createApp({ 'main.ts': `import pino from 'pino'; pino();` });
  const remarksOn = (key) => {
    const plugin = { annotate: { [key]: { caller: 1 } } };
    write(app, { 'package.json': { name: 'app', callerinfo: { plugin } } });
    return summaryOf(path.join(app, 'main.ts'), app).remarks.length;
  };
  expect(['pino#nonsense', 'pino#default', 'pino#destination'].map(remarksOn)).toEqual([1, 0, 0]);
});
