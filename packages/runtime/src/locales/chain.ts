/** Locale → its parent, where that is not found by dropping the last part: `es-MX` → `es-419`. */
export type Parents = Readonly<Record<string, string | undefined>>;

const likely = (tag: string): Intl.Locale => new Intl.Locale(tag).maximize();

/**
 * The locales whose texts suit the canonical `tag`, best first. Each comes with and without its
 * script, since files are named both ways, but never in a spelling that implies another script.
 */
export function localeChain(tag: string, parents: Parents = {}): string[] {
  // Node 20 has no `language` for the tag `und`.
  const { baseName, language = 'und', region } = new Intl.Locale(tag);
  const { script } = likely(tag);
  const written = script ? `${language}-${script}` : language;
  // A variant, as in `ca-ES-valencia`, counts for more than the region.
  const chain = [baseName, baseName.replace(`${region}-`, '')];
  const add = (area?: string): void => {
    const suffix = area ? `-${area}` : '';
    chain.push(written + suffix);
    if (likely(language + suffix).script === script) chain.push(language + suffix);
  };

  for (let area = region; area; area = parents[`${language}-${area}`]?.split('-')[1]) add(area);
  add();
  add(likely(written).region);
  const parent = parents[written] || parents[language];
  if (parent) chain.push(...localeChain(parent, parents));
  return [...new Set(chain)];
}
