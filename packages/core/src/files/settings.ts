// The options for one file. Those given to the host override those in the file's `package.json`.
import type * as Jsonc from 'jsonc-parser';
import path from 'node:path';
import { globalsIn } from '../declare/types/annotate.js';
import { type Annotations, type Options, validateOptions } from '../options.js';
import { autoImported } from './auto-imports.js';
import { Inputs } from './inputs.js';
import { isInRuntime, readManifest } from './packages.js';
import { isInstalled } from './paths.js';
import { aliasesOf, type Resolution, withConditions } from './resolver/resolution.js';

export interface Settings extends Required<Pick<Options, 'define' | 'diagnostics' | 'track'>> {
  readonly annotate: Readonly<Record<string, Annotations>>;
  /** The folder that the keys of `annotate` start from, and the file that holds them, if known. */
  readonly annotateFrom: { readonly folder: string; readonly file?: string };
  readonly resolution: Resolution;
  /** The names that may lead to an annotation in a file that neither declares nor imports them. */
  readonly globals: readonly string[];
}

interface ManifestOptions {
  readonly folder: string;
  readonly file: string;
  readonly options: Options;
}

/**
 * The plugin's options in the nearest `package.json`. An app need not have a name, so this also
 * looks into the nameless manifests that `packageOf` skips.
 */
const manifestOptions: (inputs: Inputs, folder: string) => ManifestOptions | undefined =
  Inputs.cached((inputs, folder: string) => {
    const file = path.join(folder, 'package.json');
    const { name, callerinfo } = readManifest(inputs, file) ?? {};
    const { plugin: options } = Object(callerinfo) as { plugin?: unknown };
    if (options !== undefined) {
      validateOptions(options, `${file}:${placeOfOptions(inputs.read(file))}: callerinfo.plugin`);
      return { folder, file, options };
    }
    const parent = path.dirname(folder);
    return name || parent === folder ? undefined : manifestOptions(inputs, parent);
  });

function placeOfOptions(text: string): string {
  const { findNodeAtLocation, parseTree } = require('jsonc-parser') as typeof Jsonc;
  const tree = parseTree(text);
  const node = tree && findNodeAtLocation(tree, ['callerinfo', 'plugin']);
  const lines = text.slice(0, node?.offset ?? 0).split('\n');
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

export function settingsFor(
  inputs: Inputs,
  file: string,
  root: string,
  given: Options,
  host: Resolution = {},
): Settings {
  // What a published package defined for its own build must not reach into an app's.
  const stored = isInstalled(file) ? undefined : manifestOptions(inputs, path.dirname(file));
  const own = stored?.options ?? {};
  const sourceOf = (name: keyof Options): Settings['annotateFrom'] =>
    given[name] === undefined && stored ? stored : { folder: root };
  const { folder } = sourceOf('alias');
  // Each target of `alias` is a path, even without `./`. The host's own aliases are tried first.
  const paths = aliasesOf(given.alias ?? own.alias ?? {}, folder).map((alias) => ({
    ...alias,
    replacement: path.resolve(folder, alias.replacement),
  }));
  const resolution = { ...host, aliases: [...(host.aliases ?? []), ...paths] };
  // The conditions in `package.json` are shared by all hosts, so they do not override a host that
  // knows its own.
  const conditions = given.conditions ?? (host.sure ? undefined : own.conditions);
  const track = given.track ?? own.track ?? [];
  // The `track` patterns are not meant for installed packages, nor for the runtime, which does the
  // tracking.
  const isTracked = track.length > 0 && !isInstalled(file) && !isInRuntime(inputs, file);
  const annotate = given.annotate ?? own.annotate ?? {};
  return {
    define: given.define ?? own.define ?? [],
    diagnostics: given.diagnostics ?? own.diagnostics ?? 'warn',
    track: isTracked ? track : [],
    annotate,
    globals: [...globalsIn(annotate), ...autoImported(inputs, host.autoImports)],
    annotateFrom: sourceOf('annotate'),
    resolution: conditions ? withConditions(resolution, conditions) : resolution,
  };
}
