/** What `fill` says about one output. Each message gives the cause and the fix. */
export const messages = {
  noMapToFill: (): string =>
    'It has no source map, so its calls cannot be found. Turn on `sourceMap` and compile again.',
  brokenMap: (): string =>
    'The source map that it names is missing or cannot be read. Make a clean build.',
  bundled: (): string =>
    "It is a bundle, in which calls cannot be filled. Add the plugin's adapter to the bundler.",
  sourceGone: (source: string): string =>
    `Its source ${source} is not there. Delete what is left of it, or make a clean build.`,
  notOfSource: (source: string): string =>
    `It does not match its source ${source}. Compile again, and then fill.`,
  notOfMap: (): string =>
    'A tool has edited it and not its source map. Have that tool update the map, or run it on a copy of the filled output.',
  changedSince: (): string =>
    'It was changed after it had been filled. Make a clean build, with "callerinfo fill" as the last step.',
  unwritable: (code: string): string =>
    `It cannot be written (${code}). Fill the output where it is built.`,
};
