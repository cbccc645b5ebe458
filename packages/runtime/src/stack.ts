// For a library's fallback, where a call was not filled. No other entry looks at the stack.
import { type Caller, site, unknownCaller } from './sites/caller.js';
import { moduleUrl } from './sites/url.js';
import { type Callee, type Frame, frameBelow, namesOf, writtenPlace } from './stack/frames.js';
import { originOf } from './stack/origin.js';

/** Each site has one `Caller`, as with the plugin. */
const callers = /* @__PURE__ */ new Map<string, Caller>();
const urls = /* @__PURE__ */ new Map<string, string>();

function urlOf(frame: Frame): string {
  const file = frame.getFileName() ?? '';
  let url = urls.get(file);
  if (url === undefined) urls.set(file, (url = /^(node|bun):/.test(file) ? '' : moduleUrl(file)));
  return url;
}

/** The URL of the module that is calling `fn`, from the stack, or `''` if the engine cannot say. */
export function stackUrl(fn: Callee): string {
  try {
    const frame = frameBelow(fn);
    return frame ? urlOf(frame) : '';
  } catch {
    return '';
  }
}

/** The `Caller` of the running call of `fn`, from the stack, or `unknownCaller` if the engine cannot say. */
export function stackCaller(fn: Callee): Caller {
  try {
    const frame = frameBelow(fn);
    const running = frame && urlOf(frame);
    if (!frame || !running) return unknownCaller;
    const key = `${frame.getLineNumber()}:${frame.getColumnNumber()}:${frame.getTypeName()}:${running}`;
    let caller = callers.get(key);
    if (!caller) {
      const { url, line, column } = writtenPlace(fn, frame);
      const { name, version, file } = originOf(url);
      callers.set(key, (caller = site(name, version, file, line, column, ...namesOf(frame))));
    }
    return caller;
  } catch {
    return unknownCaller;
  }
}
