// One frame of the stack, through V8's API, which Bun has too: https://v8.dev/docs/stack-trace-api
import { moduleUrl } from '../sites/url.js';

/** A function or a class. */
export type Callee = CallableFunction | NewableFunction;

export interface Frame {
  getFileName(): string | null | undefined;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  getFunctionName(): string | null;
  getTypeName(): string | null;
  isConstructor(): boolean;
  isAsync(): boolean;
}

interface Engine {
  stackTraceLimit?: number;
  prepareStackTrace?: ((error: unknown, frames: Frame[]) => unknown) | undefined;
  captureStackTrace(holder: object, above: Callee | undefined): void;
}

/** What `format`, or else the host's own formatter, makes of the one frame below that of `fn`. */
function capture(fn: Callee | undefined, format?: Engine['prepareStackTrace']): unknown {
  const engine = Error as unknown as Engine;
  const { stackTraceLimit, prepareStackTrace } = engine;
  const [hadLimit, hadFormat] = ['stackTraceLimit' in engine, 'prepareStackTrace' in engine];
  try {
    engine.stackTraceLimit = 1;
    if (format) engine.prepareStackTrace = format;
    const holder: { stack?: unknown } = {};
    engine.captureStackTrace(holder, fn);
    return holder.stack;
  } finally {
    if (hadLimit) engine.stackTraceLimit = stackTraceLimit as number;
    else delete engine.stackTraceLimit;
    if (hadFormat) engine.prepareStackTrace = prepareStackTrace;
    else delete engine.prepareStackTrace;
  }
}

const first = (_: unknown, frames: Frame[]): Frame | undefined => frames[0];

/** The frame of `capture` itself. V8 gives that one for a bound function or a proxy, which have none. */
let ownFrame: Frame | undefined;

/** The frame that called `fn`. This throws where `Error` is frozen, or the engine lacks the API. */
export function frameBelow(fn: Callee): Frame | undefined {
  const own = (ownFrame ??= capture(undefined, first) as Frame);
  const frame = typeof fn === 'function' ? (capture(fn, first) as Frame | undefined) : undefined;
  // An async frame only waits for a promise that has `fn` as a callback.
  if (!frame || frame.isAsync()) return undefined;
  const isOwn =
    frame.getFileName() === own.getFileName() &&
    frame.getLineNumber() === own.getLineNumber() &&
    frame.getColumnNumber() === own.getColumnNumber();
  return isOwn ? undefined : frame;
}

/** `at place:1:2`, or `at name (place:1:2)`. */
const PRINTED = /^\s+at (?:.*? \((?=.*\)$))?(.+):(\d+):(\d+)\)?$/m;

/** A program's own formatter may give anything, or throw. */
function textBelow(fn: Callee): string {
  try {
    return String(capture(fn));
  } catch {
    return '';
  }
}

/**
 * Where the call of `fn` was written. Node, tsx, Jest and Vitest apply source maps only as they
 * print a stack, so this has them print it. Bun has applied them to the frame already.
 */
export function writtenPlace(
  fn: Callee,
  frame: Frame,
): { url: string; line: number; column: number } {
  const printed = 'Bun' in globalThis ? undefined : PRINTED.exec(textBelow(fn));
  const url = moduleUrl(printed?.[1]);
  if (printed && url) return { url, line: Number(printed[2]), column: Number(printed[3]) };
  return {
    url: moduleUrl(frame.getFileName()),
    line: frame.getLineNumber() ?? 0,
    column: frame.getColumnNumber() ?? 0,
  };
}

/** What engines call the `this` of code that is in no class. */
const NO_CLASS = /^(Object|Function|Module|Proxy|Window|global|undefined)$/;

/** The engine knows the class of `this`, which may be a subclass of the one that has the method. */
export function namesOf(frame: Frame): [member: string, className: string] {
  const name = frame.getFunctionName() ?? '';
  if (frame.isConstructor()) return ['constructor', name];
  // In a static method, Node 20 has the class's name only in the frame's text.
  const type =
    frame.getTypeName() === 'Function' ? /^(\w+)\./.exec(`${frame}`)?.[1] : frame.getTypeName();
  // V8 writes `get total`, `exports.total` and `<static_initializer>`.
  const member = name.replace(/^[gs]et |^[^[]*\.|^<.*/g, '');
  return [name === '<static_initializer>' ? 'static' : member, type?.replace(NO_CLASS, '') ?? ''];
}
