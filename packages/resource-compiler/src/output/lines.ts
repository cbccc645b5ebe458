const BATCH = 4096;

/** Joins any number of texts, without having them all on the heap. */
export function linesOf(lines: Iterable<string>): Buffer {
  const done: Buffer[] = [];
  const batch: string[] = [];
  for (const line of lines) {
    if (batch.push(line) === BATCH) done.push(Buffer.from(batch.splice(0).join('')));
  }
  return Buffer.concat([...done, Buffer.from(batch.join(''))]);
}
