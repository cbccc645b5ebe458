// A NestJS service with a workspace library, as `nest new` and the manual set it up.
const fs = require('node:fs');
const path = require('node:path');
const { environment, run, write } = require('./commands');
const { blocksOf, filesOf } = require('./docs');
const { folderWith, hostSandbox, tarballs, withNode24 } = require('./sandbox');

const STEP = JSON.parse(filesOf('docs/compilers.md')['package.json']);
const [BUILD, DEPLOY] = blocksOf('docs/compilers.md')
  .find(({ code }) => code.includes('deploy --prod'))
  .code.split('\n');

/** The same service with and without us. */
function sourcesOf(uses) {
  const ours = (text, otherwise = '') => (uses ? text : otherwise);
  return {
    'kit/resources/strings.json': { title: 'Kit' },
    'kit/resources/strings.fr.json': { title: 'Trousse' },
    'kit/src/index.ts': `${ours(`import { callerResources, currentCaller, t } from '@callerinfo/runtime';`)}
import pino from 'pino';
export const log = pino({ mixin: () => ({ caller: ${ours('String(currentCaller())', `''`)} }) });
export const label = ${ours('(key: string, from = callerResources()) => from.string(key)', '(key: string) => key')};
export function own(): string {
  log.info('own');
  return ${ours(`t('title')`, `'Kit'`)};
}`,
    'service/resources/strings.json': { title: 'Hello World!' },
    'service/resources/strings.fr.json': { title: 'Bonjour !' },
    'service/src/app.service.ts': `import { Injectable } from '@nestjs/common';
import { label, log } from 'kit';
@Injectable()
export class AppService {
  getHello(): string {
    log.info('hello');
    return label('title');
  }
}`,
    'service/src/app.controller.ts': `import { Controller, Get, Param } from '@nestjs/common';
${ours(`import { withLocale } from '@callerinfo/runtime/node';`, 'const withLocale = <T>(_locale: string, work: () => T) => work();')}
import { own } from 'kit';
import { AppService } from './app.service';
@Controller()
export class AppController {
  constructor(private readonly appService: AppService) {}
  @Get()
  getHello(): string { return this.appService.getHello(); }
  @Get(':locale')
  inLocale(@Param('locale') locale: string) { return withLocale(locale, () => [this.getHello(), own()]); }
}`,
    'service/src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
void NestFactory.create(AppModule, { logger: ['error'] }).then(async (app) => {
  await app.listen(process.env.PORT ?? 0, '127.0.0.1');
  if (!process.env.PORT) await app.close();
});`,
  };
}

/** Installs, builds and deploys it. Gives the workspace, and the variables for its commands. */
async function deployService(uses = true) {
  const bin = path.join(await hostSandbox(), 'node_modules/.bin');
  const tools = folderWith({});
  fs.symlinkSync(path.join(bin, 'pnpm'), path.join(tools, 'pnpm'));
  const [node] = (await withNode24()).PATH.split(path.delimiter);
  const env = { PATH: [node, tools, environment().PATH].join(path.delimiter) };
  const root = folderWith({
    'package.json': { private: true },
    'pnpm-workspace.yaml': `packages: [service, kit]\n${filesOf('docs/installing.md')['pnpm-workspace.yaml']}`,
  });
  for (const specifier of Object.values(await tarballs())) {
    fs.copyFileSync(specifier.slice('file:'.length), path.join(root, path.basename(specifier)));
  }
  run(
    `"${bin}/nest" new service --type cjs -p pnpm --skip-install --skip-git --no-observe --skip-skills`,
    root,
    env,
  );

  const read = (name) => fs.readFileSync(path.join(root, 'service', name), 'utf8');
  const withUs = ({ scripts, dependencies, devDependencies, ...manifest }) => ({
    ...manifest,
    files: STEP.files,
    scripts: { ...scripts, ...(uses && STEP.scripts) },
    dependencies: { ...dependencies, ...(uses && { '@callerinfo/runtime': '*' }) },
    devDependencies: {
      ...devDependencies,
      ...(uses && {
        '@callerinfo/babel-plugin': '*',
        '@callerinfo/cli': 'file:../callerinfo-cli-0.1.2.tgz',
      }),
    },
    callerinfo: { plugin: { track: ['*.info'] } },
  });
  const service = JSON.parse(read('package.json'));
  // The linter and Nest's own hosting are large, and have no part in this.
  for (const name of ['@nestjs/mau', 'oxlint', 'oxlint-tsgolint']) {
    delete service.devDependencies[name];
  }
  service.dependencies.kit = 'workspace:*';
  const [entry] = /\['@callerinfo.*\]/.exec(filesOf('docs/compilers.md')['jest.config.js']);
  write(root, {
    ...sourcesOf(uses),
    'service/package.json': withUs(service),
    'service/jest.config.ts': read('jest.config.ts').replace(/(?<=: )'ts-jest'/, entry),
    'kit/package.json': withUs({
      name: 'kit',
      version: '1.0.0',
      main: 'dist/index.js',
      scripts: { build: 'tsc' },
      dependencies: { pino: '10' },
      devDependencies: { typescript: '6.0', '@types/node': '24' },
    }),
    'kit/tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        declaration: true,
        sourceMap: true,
        skipLibCheck: true,
        types: ['node'],
      },
    },
  });
  run('pnpm install --no-frozen-lockfile --prefer-offline', root, env);
  const built = run(`${BUILD} 2>&1`, root, env);
  run(DEPLOY, root, env);
  return { root, env, built };
}

module.exports = { deployService };
