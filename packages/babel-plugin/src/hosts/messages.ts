/** What the adapters say about their hosts. Each message gives the cause and the fix. */
export const messages = {
  goesStale: (host: string, fix: string): string =>
    `${host} keeps what Babel gave it, and cannot be told that this depends on other files. So results can go stale ` +
    `when an annotation, a resource file or a version changes. To keep them fresh, ${fix}.`,
  serviceWorker: (): string =>
    'SvelteKit builds the service worker without your plugins, so calls here are not filled. ' +
    'Send it the texts from a page, or build it with a Vite config of its own.',
  noAssets: (host: string): string =>
    `${host} cannot give a URL to the files of assetUrl. Read them with url(), which gives a data: URL, or import them as that tool does.`,
  bundledLibrary: (): string =>
    'This library is being bundled with its assets or its files of serverOnly. Its users would get broken URLs, or those files in their pages. ' +
    'Build it file by file, with Babel or with tsc and "callerinfo fill", and publish .callerinfo with it.',
  noAssetBase: (): string =>
    "assetUrl cannot tell where this script came from. Set esbuild's publicPath, or use the format esm.",
  noConditions: (): string =>
    'Rollup does not say whether this build is for a server, which the files of callerinfo.serverOnly depend on. ' +
    "Add nodeResolve() from @rollup/plugin-node-resolve, for a server with exportConditions: ['node'].",
  noImport: (routes: string, chunk: string): string =>
    `Another plugin has rewritten the import() of ${routes} in ${chunk}, so it cannot be made to wait for its texts. Set "load" to "lazy".`,
  staleHashes: (): string =>
    'The texts are not split, and load as under "lazy", since a script would keep its name when they change. ' +
    'Name scripts by [contenthash], with optimization.realContentHash.',
  unsplit: (): string =>
    'callerinfo: This version of the bundler did not let the loader add the split texts to the scripts. Set "load" to "lazy".',
  oldTurbopack: (): string =>
    'callerinfo: The Turbopack of Next.js 14 cannot run our loader, so no call would be filled. Leave out --turbo, or use Next.js 15 or later.',
  nuxtBuilder: (): string =>
    'callerinfo: The Nuxt module works with Vite only. Take out the `builder` setting, or use the loader and import each function.',
  noMap: (): string =>
    'An earlier plugin has moved the lines of this file and gave no source map, so its sites have the moved lines. ' +
    "Put callerinfo first, or turn on that plugin's source maps.",
  noSources: (): string =>
    'Source maps lead to TypeScript files that are not here, so calls on receivers that only a type names are not filled. ' +
    'Deploy the sources with the output, or run "callerinfo fill" after the compiler.',
  jestCompilerForm: (): string =>
    `callerinfo: Write the option as { compiler: 'ts-jest' } or { compiler: ['ts-jest', { … }] }, with no other beside it. The plugin's own options go into package.json.`,
  noJestCompiler: (name: string, root: string): string =>
    `callerinfo: The compiler ${JSON.stringify(name)} cannot be found from ${root}. Install it, or give its path.`,
  lateJestCompiler: (name: string): string =>
    `callerinfo: The compiler ${JSON.stringify(name)} loads asynchronously, which it can only do before Jest tells its rootDir. Give its absolute path, as from require.resolve().`,
  notJestCompiler: (name: string): string =>
    `callerinfo: The compiler ${JSON.stringify(name)} is no Jest transformer with a process function.`,
  coverageNeedsMaps: (): string =>
    'Node will count the wrong lines of files whose calls are filled. Add --enable-source-maps.',
  workerWithoutPreload: (file: string): string =>
    `Bun starts a worker without the preload of bunfig.toml, so the calls in ${file} are not filled there. ` +
    "Name that file in the worker's options too, as in new Worker(url, { preload: ['./preload.js'] }).",
  requiredModule: (version: string): string =>
    `An ES module was loaded by require(), and Node ${version} shows no hook the files that it imports, ` +
    'so their calls are not filled. Load it with import(), or use the latest Node 22 or 24.',
};
