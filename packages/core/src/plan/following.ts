// The statement by which a component or a store makes lookups reactive in its framework:
//
//   import { shallowRef as _followVueWith } from 'vue'; …; _followVue(_followVueWith);
//
// It is needed with no call of ours too, since any function may look a text up.
import path from 'node:path';
import { COMPONENT, FORMAT, type Framework, RUNTIME } from '../declare/file-names.js';
import type { Inputs } from '../files/inputs.js';
import { findInstalled, packageOf } from '../files/packages.js';
import type { Settings } from '../files/settings.js';
import { mayShowTexts } from '../files/with-texts.js';
import { wordsOf } from '../sieve/words.js';
import type { Tree } from '../sites/tree.js';
import type { Plan } from './plan.js';
import { planOf } from './prelude.js';

const PARTS = {
  vue: ['followVue', 'shallowRef', 'vue'],
  svelte: ['followSvelte', 'createSubscriber', 'svelte/reactivity'],
} as const;

/**
 * Versions that lack that function, with what to import and how to make a reactive `{ value }` of it. All
 * files have to hand in the same function, so it is kept on what they import.
 */
const OLD_PARTS = {
  vue: [/^2\.6\./, 'default', (Vue: string) => `${Vue}.observable({ value })`],
  svelte: [
    /^5\.[0-6]\./,
    'SvelteMap',
    (Map: string) =>
      `((map) => ({ get value() { return map.get(0); }, set value(next) { map.set(0, next); } }))(new ${Map}([[0, value]]))`,
  ],
} as const;

/** These change the language, also of texts that are in no file. */
const SWITCHES = /\b(setLocale|overrideResources|createResources)\b/;

export interface Follower {
  readonly framework: Framework;
  readonly file: string;
  readonly root: string;
  readonly tree: Tree;
}

function runtimeHas(inputs: Inputs, file: string, name: string): boolean {
  const root = findInstalled(inputs, path.dirname(file), RUNTIME);
  const entry = root && path.join(root, 'dist/esm/v1.js');
  return !!entry && inputs.kind(entry) === 'file' && inputs.read(entry).includes(name);
}

/**
 * The offset for the statement: before all other code that runs. In a component it goes into the
 * code of each instance, so that a bundler can still drop an unused component.
 */
function placeIn({ framework, file, tree }: Follower): number | undefined {
  if (COMPONENT.test(file)) return tree.source.markup?.start;
  const isUser = tree.program.body.some(
    (statement) =>
      statement.type === 'ImportDeclaration' &&
      statement.source.value === 'vue' &&
      statement.importKind !== 'type',
  );
  return isUser || framework !== 'vue' ? planOf(tree, '', []).prelude.at : undefined;
}

export function planToFollow(
  follower: Follower,
  inputs: Inputs,
  settings: Settings,
): Plan | undefined {
  const { framework, file, root, tree } = follower;
  const [ours, theirs, entry] = PARTS[framework];
  if (tree.code.includes(`_${ours}`)) return undefined;
  const specifiers = wordsOf(file, tree.code).links.map(({ specifier }) => specifier);
  const switches = specifiers.includes(RUNTIME) && SWITCHES.test(tree.code);
  if (!switches && !mayShowTexts(inputs, file, root, specifiers, settings)) return undefined;
  const at = runtimeHas(inputs, file, ours) ? placeIn(follower) : undefined;
  if (at === undefined) return undefined;
  const [follow, given] = [`_${ours}`, `_${ours}With`];
  const [oldVersions, oldName, refOf] = OLD_PARTS[framework];
  const installed = findInstalled(inputs, path.dirname(file), framework);
  const kept = `${given}.callerinfoRef`;
  const [name, imported, argument] = oldVersions.test(
    (installed && packageOf(inputs, installed)?.version) ?? '',
  )
    ? [PARTS.vue[0], oldName, `${kept} || (${kept} = (value) => ${refOf(given)})`]
    : [ours, theirs, given];
  const code = `import { ${name} as ${follow} } from '${FORMAT}'; import { ${imported} as ${given} } from '${entry}'; ${follow}(${argument});`;
  return { prelude: { at, code }, edits: [] };
}
