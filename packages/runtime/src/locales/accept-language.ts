import { canonicalLocale } from './tag.js';

/** No browser sends more, and each costs some microseconds. */
const MOST_TAGS = 100;

/** Bounded, so that no entry takes long to refuse. */
const ENTRY = /^([a-z]{2,8}(?:[-_][a-z\d]{1,8}){0,12})(?:\s*;\s*q\s*=\s*(\d*\.?\d+|\d\.))?$/i;
const LONGEST_ENTRY = 160;

function canonical(tags: readonly string[]): string[] {
  return [...new Set(tags)].slice(0, MOST_TAGS).flatMap((tag) => {
    try {
      // `und` names no language.
      return /^und\b/.test(canonicalLocale(tag)) ? [] : canonicalLocale(tag);
    } catch {
      return [];
    }
  });
}

/** The tags of a header or a list, best first, and those with the weight 0. All else is passed over. */
export function readPreferences(given: unknown): { wanted: string[]; refused: string[] } {
  const entries = (Array.isArray(given) ? (given as unknown[]) : [given])
    .flatMap((one) => (typeof one === 'string' ? one.split(',') : []))
    .flatMap((entry) => {
      const [, tag, weight = 1] = (entry.length < LONGEST_ENTRY && ENTRY.exec(entry.trim())) || [];
      return tag ? { tag, weight: Math.min(Number(weight), 1) } : [];
    })
    .sort((a, b) => b.weight - a.weight);
  return {
    wanted: canonical(entries.flatMap(({ tag, weight }) => (weight > 0 ? tag : []))),
    refused: canonical(entries.flatMap(({ tag, weight }) => (weight > 0 ? [] : tag))),
  };
}
