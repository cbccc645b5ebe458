// TypeScript's `removeComments` takes JSDoc out of declaration files as well as scripts. A library
// in the workspace that is built with it loses its annotation tags, and only its source shows that
// it had any.
import path from 'node:path';
import { TAG_NAMES } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { SettingAdvice } from '../diagnostics/reporter.js';
import type { Inputs } from './inputs.js';
import { isInstalled, relativeFile } from './paths.js';
import type { Choice } from './resolver/finder.js';
import { builtWithoutComments } from './resolver/tsconfig.js';

const TAG = `[\\s*]@(${TAG_NAMES.join('|')})\\b`;
const MODIFIER =
  'export|default|declare|abstract|public|protected|static|readonly|override|async|function|const|let|var|type';
/** A tag, the rest of its comment, and the name that is declared next. */
const TAGGED_NAME = `${TAG}[^]*?\\*/\\s*(?:(?:${MODIFIER})[\\s*]+)*(\\w*)`;

export function adviceOnRemovedTags(inputs: Inputs, { code, types }: Choice): SettingAdvice[] {
  const built = code && types && !isInstalled(code) && builtWithoutComments(inputs, code);
  if (!built) return [];
  const declarations = inputs.read(types);
  if (new RegExp(TAG).test(declarations)) return [];
  // A tag on something that is not exported is of no use to importers.
  const [, tag] =
    [...inputs.read(built.source).matchAll(new RegExp(TAGGED_NAME, 'g'))].find(([, , name]) =>
      new RegExp(`\\b${name}\\b`).test(declarations),
    ) ?? [];
  const source = relativeFile(path.dirname(built.config), built.source);
  return tag ? [{ file: built.config, message: messages.removedTags(tag, source) }] : [];
}
