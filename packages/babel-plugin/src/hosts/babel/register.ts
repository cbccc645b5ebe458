/**
 * The disk cache of `@babel/register` checks only the compiled file itself, so an output would outlive a
 * change to an annotation in another file. A plugin cannot invalidate that cache:
 * https://github.com/babel/babel/issues/8605
 */
export function disableCache(): void {
  process.env.BABEL_DISABLE_CACHE ||= '1';
}
