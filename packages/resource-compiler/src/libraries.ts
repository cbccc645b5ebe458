// Each of these takes 5 to 30 ms to load and most packages need one or two, so they load on first use.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Babel from '@babel/parser';
import type * as Icu from '@formatjs/icu-messageformat-parser';
import type * as VueI18n from '@intlify/message-compiler';
import type * as Xml from '@rgrove/parse-xml';
import type * as Iconv from 'iconv-lite';
import type * as Jsonc from 'jsonc-parser';
import type Picomatch from 'picomatch';
import type * as Po from 'pofile-ts';
import type * as PropertyEscapes from 'properties-file/escape';
import type * as Properties from 'properties-file/parser';
import type * as Yaml from 'yaml';

function once<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => (library ??= load());
}

/** Third-party code and data, by what it is for. */
export const libraries = {
  javaScript: once<typeof Babel>(() => require('@babel/parser')),
  icu: once<typeof Icu>(() => require('@formatjs/icu-messageformat-parser')),
  vueI18n: once<typeof VueI18n>(() => require('@intlify/message-compiler')),
  xml: once<typeof Xml>(() => require('@rgrove/parse-xml')),
  iconv: once<typeof Iconv>(() => require('iconv-lite')),
  jsonc: once<typeof Jsonc>(() => require('jsonc-parser')),
  picomatch: once<typeof Picomatch>(() => require('picomatch')),
  po: once<typeof Po>(() => require('pofile-ts')),
  properties: once<typeof Properties>(() => require('properties-file/parser')),
  propertyEscapes: once<typeof PropertyEscapes>(() => require('properties-file/escape')),
  yaml: once<typeof Yaml>(() => require('yaml')),
  cldrScripts: once<object>(() => require('cldr-core/scriptMetadata.json').scriptMetadata),
  cldrLocales: once<string[]>(
    () => require('cldr-core/availableLocales.json').availableLocales.full,
  ),
};
