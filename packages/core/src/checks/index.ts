// A check reads what the stages before it have found, and reports. None changes the output.
import type { Reads } from '../reads/index.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import type { HandOn } from '../sites/handed-on.js';
import { checkBoundaries } from './boundaries.js';
import { checkClientProps } from './client-props.js';
import { checkArguments, checkConversions, checkOverrides } from './contracts.js';
import { checkFrozenTexts } from './frozen.js';
import { checkKeys } from './keys.js';
import { checkLeftOut } from './left-out.js';
import { checkLiterals } from './literals.js';
import { checkUses } from './losses.js';
import { checkAnnotations } from './mistakes.js';
import { checkPaths } from './paths.js';
import { checkStories } from './stories.js';
import { checkUntracked } from './untracked.js';
import { checkWrappers } from './wrappers.js';

type Check<Known> = (compilation: Compilation, found: Known) => void;

/** These run first, so that a mistake in an annotation is reported before what follows from it. */
export const CHECKS_OF_CALLS: readonly Check<
  Pick<CallsAndActions, 'calls'> & { readonly handed: readonly HandOn[] }
>[] = [
  checkAnnotations,
  checkUses,
  checkUntracked,
  checkStories,
  checkLeftOut,
  checkBoundaries,
  checkOverrides,
  checkConversions,
  checkArguments,
  checkLiterals,
];

export const CHECKS_OF_ACTIONS: readonly Check<CallsAndActions & { readonly reads: Reads }>[] = [
  checkKeys,
  checkPaths,
  checkFrozenTexts,
  checkClientProps,
  checkWrappers,
];
