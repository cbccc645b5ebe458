// The locales of a package, and which of them suits a reader best.
import { readPreferences } from '../locales/accept-language.js';
import { localeChain } from '../locales/chain.js';
import { cldrParents } from '../locales/cldr-parents.js';
import { memo } from '../memo.js';
import { shared } from '../shared-state.js';
import { UnknownCallerError } from './errors.js';
import { callerResources } from './markers.js';
import type { Resources } from './resources.js';
import type { PackageResources } from './search.js';
import type { View } from './view.js';

/** A locale's chain, and the language and script that it shares with its siblings. */
const factsOf = /* @__PURE__ */ memo((tag: string) => {
  const { language, script } = new Intl.Locale(tag).maximize();
  // Norwegian has three codes.
  const family = `${language.replace(/^n[bn]$/, 'no')}-${script}`;
  return { family, chain: localeChain(tag, cldrParents) };
});

/** Such as `es-419`, whose members are nearer to each other than to `es`. */
const groups = /* @__PURE__ */ (() => new Set(Object.values(cldrParents)))();

function packageOf({ source, caller }: View, name: string): PackageResources | undefined {
  if (!source) throw new UnknownCallerError(name);
  return source(caller.file, undefined)(undefined).resources;
}

function localesOf(resources: PackageResources | undefined): string[] {
  if (!resources) return [];
  const { name, neutralLocale, tables, files } = resources;
  const added = (shared().overrides?.all ?? []).filter(({ packageName }) => packageName === name);
  const all = [...Object.keys({ ...tables, ...files }), ...added.map(({ language }) => language)];
  return [...new Set([neutralLocale, ...all.sort()])];
}

/** The calling package's locales, loaded or not: the neutral one, then the others sorted by tag. */
export function shippedLocales(from: Resources = callerResources()): string[] {
  // An override may add one.
  shared().onRead?.();
  return localesOf(packageOf(from as View, 'shippedLocales'));
}

/** What a lookup in `tag` would come to, or a member of a group on the way. */
function onChain(tag: string, shipped: readonly string[]): string | undefined {
  const { family, chain } = factsOf(tag);
  for (const link of chain) {
    const isMember = (one: string): boolean =>
      factsOf(one).family === family && factsOf(one).chain.includes(link);
    const found = shipped.includes(link) ? link : groups.has(link) && shipped.find(isMember);
    if (found) return found;
  }
  return undefined;
}

/**
 * The best locale that the calling package ships, for an `Accept-Language` header or a list of
 * tags. A sibling region will do, and another script never does. What is no tag is passed over.
 */
export function matchLocale(
  wanted: string | readonly string[] | null | undefined,
  from: Resources = callerResources(),
): string | undefined {
  const { wanted: tags, refused } = readPreferences(wanted);
  const resources = packageOf(from as View, 'matchLocale');
  const shipped = localesOf(resources).filter(
    (one) => !refused.includes(one) && one !== resources?.pseudoLocale,
  );
  for (const tag of tags) {
    const found = onChain(tag, shipped);
    if (found) return found;
    const siblings = shipped.filter((one) => factsOf(one).family === factsOf(tag).family);
    // One that the reader names further down is better than any other.
    if (siblings.length > 0) return tags.find((one) => siblings.includes(one)) ?? siblings[0];
    const fallback = resources?.chain?.(tag, cldrParents).find((one) => shipped.includes(one));
    if (fallback) return fallback;
  }
  return undefined;
}
