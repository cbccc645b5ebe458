import { argumentText, caller } from '@callerinfo/runtime';

export function check(ok: unknown, text = argumentText(ok), at = caller()): asserts ok {
  if (!ok) throw new Error(`${text} is false in ${at.member} (${at})`);
}
