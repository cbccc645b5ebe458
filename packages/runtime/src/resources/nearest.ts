/** The candidate fewest edits away from `key`, unless even that one is no likely misspelling. */
export function nearest(key: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Math.min(key.length / 2 + 2, 12);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - key.length) >= fewest) continue;
    // Levenshtein's table, one row at a time, given up once no cell can beat the best so far.
    let row = Array.from({ length: key.length + 1 }, (_, column) => column);
    const close = candidate.split('').every((letter, index) => {
      let left = index;
      row = row.map(
        (above, column, previous) =>
          (left = column
            ? Math.min(
                above + 1,
                left + 1,
                (previous[column - 1] as number) + Number(letter !== key[column - 1]),
              )
            : index + 1),
      );
      return row.some((edits) => edits < fewest);
    });
    const edits = row[key.length] as number;
    if (close && edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}
