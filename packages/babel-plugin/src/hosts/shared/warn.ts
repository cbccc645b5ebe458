import fs from 'node:fs';

/** A file may be compiled twice: as written, and as `tsx` has compiled it. */
const shown = new Set<string>();

/** `console` would lose what a loader's thread writes just before the program ends. */
export function warnOnce(text: string): void {
  if (!shown.has(text)) fs.writeSync(2, `callerinfo: ${text}\n`);
  shown.add(text);
}
