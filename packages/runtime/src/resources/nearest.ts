/** The other candidate fewest edits away from `key`, unless even that one is no likely misspelling. */
export function nearest(key: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Math.min(key.length / 2 + 2, 12);
  for (const candidate of candidates) {
    // Levenshtein's table, one row at a time, given up once no cell can beat the best so far.
    let row = [...Array(key.length + 1).keys()];
    for (let index = 0; index < candidate.length && row.some((edits) => edits < fewest); index++) {
      let left = index;
      row = row.map(
        (above, column, previous) =>
          (left = Math.min(
            above + 1,
            left + 1,
            (previous[column - 1] ?? above + 1) + (candidate[index] === key[column - 1] ? 0 : 1),
          )),
      );
    }
    const edits = row[key.length] as number;
    if (edits && edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}
