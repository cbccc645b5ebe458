/** A terminal gets one line that is rewritten; a log gets a line now and then. Short runs get none. */
export async function withProgress<T>(
  label: string,
  items: readonly T[],
  step: (item: T) => Promise<void> | void,
): Promise<void> {
  const { stderr } = process;
  let due = Date.now() + (stderr.isTTY ? 500 : 5000);
  let isShown = false;
  for (const [index, item] of items.entries()) {
    if (Date.now() >= due) {
      const text = `${label} ${index}/${items.length}`;
      stderr.write(stderr.isTTY ? `\r${text}` : `${text}\n`);
      due = Date.now() + (stderr.isTTY ? 100 : 5000);
      isShown = true;
    }
    await step(item);
  }
  if (isShown && stderr.isTTY) stderr.write('\r\x1b[K');
}
