import { caller, takeCaller } from '@callerinfo/runtime';

let depth = 0;

function write(text: string): void {
  console.log('  '.repeat(depth) + text);
}

/** Logs when the calling function is entered and, through `using`, when it is left. */
export function trace(at = caller()): Disposable {
  write(`> ${at.member}`);
  depth++;
  return {
    [Symbol.dispose]() {
      depth--;
      write(`< ${at.member}`);
    },
  };
}

/**
 * Gone from production builds, arguments and all.
 * @conditional DEBUG
 * @caller parts
 */
export function debug(...parts: unknown[]): void {
  const at = takeCaller(parts);
  write(`${at.file}:${at.line} ${parts.join(' ')}`);
}
