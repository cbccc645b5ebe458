/** The disk cache of `@babel/register` looks at nothing but the one file, and cannot be told of others. */
export function disableCache(): void {
  process.env.BABEL_DISABLE_CACHE ||= '1';
}
