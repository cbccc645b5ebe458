import { callerUrl } from '@callerinfo/runtime';
import { stackUrl } from '@callerinfo/runtime/stack';
import { createRequire } from 'node:module';

/** Loads a module or a JSON file anew. A relative path starts at the module that calls this. */
export function loadFresh(specifier: string, from = callerUrl(stackUrl(loadFresh))): unknown {
  if (!from) throw new Error(`Cannot tell where "${specifier}" is. Pass import.meta.url after it.`);
  const load = createRequire(from);
  Reflect.deleteProperty(load.cache, load.resolve(specifier));
  return load(specifier);
}
