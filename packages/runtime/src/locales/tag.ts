import { memo } from '../memo.js';

/**
 * The one spelling of a tag: `PT_br` is `pt-BR`, `iw` is `he`, and .NET's `zh-CHS` is `zh-Hans`.
 * Throws a `RangeError` for anything that is not a tag.
 */
export const canonicalLocale: (tag: string) => string = /* @__PURE__ */ memo((tag) => {
  try {
    return `${new Intl.Locale(`${tag}`.replace(/_/g, '-').replace(/^zh-ch([st])$/i, 'zh-Han$1'))}`;
  } catch (error) {
    // Anything else means that the engine lacks Intl.Locale, which is not the tag's fault.
    throw error instanceof TypeError
      ? error
      : new RangeError(`${JSON.stringify(tag)} is not a locale tag such as "fr-CA"`);
  }
});
