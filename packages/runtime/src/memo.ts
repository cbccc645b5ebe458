/**
 * Remembers what `compute` returns, and forgets it all on reaching `limit` results: locale tags and
 * counts come from outside, so no cache may grow with them.
 */
export function memo<Key, Value>(compute: (key: Key) => Value, limit = 128): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= limit) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}
