// Vite's dev server sends a script as it is, without knowing whether the browser will run it as a module
// or as a classic script, which cannot import. So a script without module syntax brings its own copy of
// the runtime. All copies on a page share their state.

/** An expression on one line for the exports of the runtime's `/v1`. `scripts/inline-code.js` writes it. */
export function inlineRuntime(): string {
  return require('./classic-runtime.js') as string;
}
