// For `node --import`. It needs no Babel.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import {
  isMainThread,
  MessageChannel,
  parentPort,
  receiveMessageOnPort,
} from 'node:worker_threads';
import { messages } from '../messages.js';
import { isOwnSource } from '../shared/own-source.js';
import type * as Coverage from './coverage.js';
import { FLAGS } from './flags.js';
import { afterLoad, compile, type Loaded } from './hooks.js';
import { warnOnce } from '../shared/warn.js';
import { isWatched, tellWatcher } from './watch.js';

/** What `node:module` has beyond its declarations for Node 20. */
interface Internals {
  registerHooks?(hooks: {
    load(url: string, context: object, next: (url: string, context: object) => Loaded): Loaded;
  }): unknown;
  prototype: { id: string; _compile(code: string, file: string, format?: string): unknown };
}

const { registerHooks, prototype } = Module as unknown as Internals;

/**
 * Whether both kinds of hook work together. Before these versions of Node, `registerHooks` breaks
 * the `register` hooks that tools like `tsx` use.
 */
function mixesHooks(): boolean {
  const { node } = process.versions;
  const first = ['22.22.3', '24.11.1', '25.1.0'].find(
    (version) => parseInt(version) === parseInt(node),
  );
  return node.localeCompare(first ?? '26', 'en', { numeric: true }) >= 0;
}

/**
 * The `load` hook's last output. Node may pass it on to `_compile`, which must not compile it
 * again.
 */
let lastOutput: Loaded['source'];

const isInThread = registerHooks !== undefined && mixesHooks();

if (isInThread) {
  registerHooks({
    load(url, context, next) {
      const loaded = afterLoad(url, next(url, context), tellWatcher);
      lastOutput = loaded.source;
      return loaded;
    },
  });
} else if (isMainThread || parentPort) {
  // `--require` also runs on the hooks' own thread, which has no port and must not start another.
  const channel = isWatched ? new MessageChannel() : undefined;
  Module.register(pathToFileURL(require.resolve('./thread.mjs')), {
    data: { port: channel?.port2 },
    transferList: channel ? [channel.port2] : [],
  });
  if (channel) {
    const { port1 } = channel;
    port1.on('message', tellWatcher).unref();
    process.on('exit', () => {
      for (let received; (received = receiveMessageOnPort(port1));) {
        tellWatcher(received.message as string[]);
      }
    });
  }
}

const IMPORTS_OWN = /^(import|export)\b[^'"`()=]*['"][.#]/m;

// CommonJS bypasses the `load` hook on Node 20, and under `tsx` on every version.
const { _compile } = prototype;
prototype._compile = function (code, file, ...rest) {
  if (!isInThread && this.id !== '.' && isOwnSource(file) && IMPORTS_OWN.test(code)) {
    warnOnce(messages.requiredModule(process.version));
  }
  const output =
    code === lastOutput ? code : compile(code, file, rest[0] ?? 'commonjs', tellWatcher);
  return _compile.call(this, output, file, ...rest);
};

const { NODE_TEST_CONTEXT, NODE_V8_COVERAGE } = process.env;
if (NODE_TEST_CONTEXT && NODE_V8_COVERAGE) {
  const { correctReports } = require('./coverage.js') as typeof Coverage;
  process.on('exit', () => correctReports(NODE_V8_COVERAGE));
} else if (isInThread && FLAGS.includes('--experimental-test-coverage')) {
  // The tests run in the runner's own process, which reads the counts before we can.
  const isRunner = FLAGS.includes('--test') && !FLAGS.some((flag) => /(^|=)none$/.test(flag));
  if (!isRunner && !FLAGS.includes('--enable-source-maps')) warnOnce(messages.coverageNeedsMaps());
}
