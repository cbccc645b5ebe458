// Real apps from npm, laid out again from the sources in their published source maps.
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('./commands');
const { INSTALL, once } = require('./sandbox');

/** The frameworks whose signatures the plugin knows. */
const FRAMEWORKS = {
  '@angular/compiler': '20.3.0',
  '@nestjs/common': '11',
  '@nestjs/core': '11',
  '@nestjs/testing': '11',
  inversify: '7',
  pino: '9',
  preact: '10',
  'preact-render-to-string': '6',
  react: '19',
  'react-dom': '19',
  'reflect-metadata': '0.2',
  tsyringe: '4',
  typedi: '0.10',
  vue: '3',
};

/** What TypeScript's checker needs to follow the apps' calls. */
const TYPES = {
  '@alfresco/adf-content-services': '8.3.1',
  '@alfresco/adf-core': '8.3.1',
  '@alfresco/adf-extensions': '8.3.1',
  '@alfresco/js-api': '9.3.1',
  '@angular/cdk': '20.2.0',
  '@angular/common': '20.3.0',
  '@angular/core': '20.3.0',
  '@angular/forms': '20.3.0',
  '@angular/material': '20.2.0',
  '@angular/router': '20.3.0',
  '@ngrx/effects': '20.1.0',
  '@ngrx/store': '20.1.0',
  '@types/lodash.debounce': '4.0.8',
  '@types/lodash.throttle': '4.1.7',
  '@types/react': '19.0.10',
  '@types/react-dom': '19.0.4',
  jotai: '2.11.0',
  'jotai-scope': '0.7.2',
  rxjs: '7.8.2',
};

const PUBLISHED = {
  content: '@alfresco/aca-content@8.0.0',
  shared: '@alfresco/aca-shared@8.0.0',
  excalidraw: '@excalidraw/excalidraw@0.18.1',
};

const filesIn = (folder, pattern) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .sort();

/** Path → text of the TypeScript in a folder's maps. `from` is where their sources count from. */
function mappedSources(folder, from) {
  const entries = filesIn(folder, /js\.map$/).flatMap((name) => {
    const { sources, sourcesContent } = JSON.parse(fs.readFileSync(path.join(folder, name)));
    return sources.map((source, index) => [path.posix.join(from, source), sourcesContent[index]]);
  });
  return Object.fromEntries(entries.filter(([file]) => /^\w.*\.tsx?$/.test(file)));
}

const tsconfig = (paths, more) => ({
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    paths,
    ...more,
  },
});

/** The Alfresco Content App. Maps leave out barrels and files of types, so those are made up. */
function angularApp(packed) {
  const files = {
    ...mappedSources(packed('content/fesm2022'), 'a/b/c/d'),
    ...mappedSources(packed('shared/fesm2022'), 'a/b/c/d'),
  };
  const sources = Object.keys(files).filter((file) => !/\/alfresco-[\w-]+\.ts$/.test(file));
  const barrel = (folder) =>
    sources
      .filter((file) => file.startsWith(`${folder}/`))
      .map((file) => `export * from './${file.slice(folder.length + 1, -3)}';\n`)
      .join('');
  const paths = {};
  for (const file of sources) {
    for (const [, specifier] of files[file].matchAll(/from '((?:\.|@alfresco\/aca-)[^']*)'/g)) {
      const isEntry = specifier.startsWith('@');
      const target = isEntry
        ? `projects/${specifier.slice('@alfresco/'.length)}/src`
        : path.posix.join(file, '..', specifier).replace(/\/$/, '');
      if (isEntry) paths[specifier] = [`./${target}/index.ts`];
      const folder = target.replace(/\/(index|public-api)$/, '');
      const made = folder === target && barrel(folder) ? `${target}/index.ts` : `${target}.ts`;
      if (!files[`${target}.ts`]) files[made] ??= barrel(folder) || 'export {};\n';
    }
  }
  return {
    ...Object.fromEntries(Object.entries(files).filter(([file]) => !/\/alfresco-/.test(file))),
    'tsconfig.json': tsconfig(paths, { strict: false, experimentalDecorators: true }),
  };
}

/** Excalidraw. What its maps leave out comes from its `.d.ts` files. */
function reactApp(packed) {
  const files = mappedSources(packed('excalidraw/dist/dev'), 'excalidraw/dist/dev');
  const types = packed('excalidraw/dist/types');
  for (const name of filesIn(types, /\.d\.ts$/)) {
    const file = name.replaceAll(path.sep, '/').replace(/\.d\.ts$/, '.ts');
    if (!files[`${file}x`]) files[file] ??= fs.readFileSync(path.join(types, name), 'utf8');
  }
  const paths = Object.fromEntries(
    ['excalidraw', 'math', 'utils'].flatMap((name) => [
      [`@excalidraw/${name}`, [`./${name}`]],
      [`@excalidraw/${name}/*`, [`./${name}/*`]],
    ]),
  );
  return { ...files, 'tsconfig.json': tsconfig(paths, { jsx: 'react-jsx' }) };
}

/** A folder with `angular/` and `react/`, and the packages that they import. */
function appsSandbox() {
  return once('apps', fs.readFileSync(__filename, 'utf8'), (folder) => {
    write(folder, {
      'package.json': { dependencies: { ...FRAMEWORKS, ...TYPES } },
      angular: null,
      react: null,
    });
    run(`${INSTALL} --ignore-scripts --legacy-peer-deps`, folder);
    const packed = (name) => path.join(folder, 'packed', name);
    for (const [name, published] of Object.entries(PUBLISHED)) {
      fs.mkdirSync(packed(name), { recursive: true });
      const tarball = run(`npm pack ${published} --silent --prefer-offline`, packed(name)).trim();
      run(`tar -xzf ${tarball} --strip-components=1`, packed(name));
    }
    write(path.join(folder, 'angular'), angularApp(packed));
    write(path.join(folder, 'react'), reactApp(packed));
    write(folder, { packed: null });
  });
}

module.exports = { appsSandbox };
