// What a call reads whose function says by a tag which parameter names the key or the path.
import path from 'node:path';
import type { SiteNode } from '../declare/context.js';
import { isDeclarationFile, RUNTIME } from '../declare/file-names.js';
import { lookup, unguarded } from '../declare/scope.js';
import type { Call, FunctionTerm } from '../declare/terms.js';
import { type Slot, type Spot, UNKNOWN_INDEX } from '../resolve/annotations.js';
import { type Annotated, shiftOf, type Via } from '../resolve/targets.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';
import { asAccess, asLookup, FIRST, isLeftOut, openRead, readAt, valuesAt } from './arguments.js';
import type { Use } from './follow.js';
import type { Read } from './read.js';

export function resourcesSlotOf({ annotation }: Annotated): Slot | undefined {
  return annotation.slots.find(({ kind }) => kind === 'callerResources');
}

/** Whether an override gives its base another key than the one that it got. */
function asksForOthers({ argumentUse, params }: FunctionTerm, { index }: Spot): boolean {
  const isHandedOn = ({ args }: Call): boolean => {
    const key = args[index] && unguarded(args[index]);
    return key?.kind === 'name' && lookup(key) === params[index]?.variable;
  };
  return (
    argumentUse !== undefined &&
    argumentUse.kind !== 'transparent' &&
    !argumentUse.superCalls.every(isHandedOn)
  );
}

/** The name of a function of the runtime or of our React package, whose reads we know. */
export function ownName(
  { declaration: { name, place } }: Annotated,
  compilation: Compilation,
): string | undefined {
  const { file } = place;
  const isOurs =
    file === RUNTIME ||
    (path.isAbsolute(file) && compilation.packageAt(file) === '@callerinfo/react');
  return isOurs ? name : undefined;
}

export function ofTagged(call: Use, target: Annotated, via: Via, compilation: Compilation): Read[] {
  const named = ofTags(call, target, via, compilation);
  // A subclass's constructor may ask its base for any text.
  const forwards = target.annotation.slots.some(({ kind }) => kind === 'forward');
  if (forwards && !target.annotation.resourceKey) return [openRead(call, 'keys'), ...named];
  const isForKeys = target.annotation.paths.length === 0 && resourcesSlotOf(target);
  return isForKeys ? [...named, ...ofUnseen(call, target, compilation)] : named;
}

export function ofTags(call: Use, target: Annotated, via: Via, compilation: Compilation): Read[] {
  const { annotation, declaration, overrides = [] } = target;
  const ofPaths = annotation.paths.flatMap((own) => {
    const spot = { ...own, index: own.index + shiftOf(via) };
    const param = declaration.params?.[own.index];
    const isUnknown =
      via === 'apply' ||
      own.index === UNKNOWN_INDEX ||
      param?.arity === 'rest' ||
      overrides.some((override) => asksForOthers(override, own));
    if (isUnknown) return asAccess(openRead(call), own.tag);
    const takesDefault = own.property === undefined && param?.hasDefault;
    if (!takesDefault && isLeftOut(call.code.at.node as SiteNode, spot)) return [];
    return asAccess(readAt(call, spot, 'files', compilation), own.tag);
  });
  return annotation.resourceKey ? [ofKey(call, target, via, compilation), ...ofPaths] : ofPaths;
}

/**
 * `@resourceKey` is older than the tags for files, and keeps no function from reading any. So such a
 * function is given the files too, unless its code shows that it reads none.
 */
export function ofUnseen(call: Use, target: Annotated, compilation: Compilation): Read[] {
  const { tables, trace, tree, mayReadFiles } = compilation;
  if (ownName(target, compilation) !== undefined || call.code.tree !== tree) return [];
  const { root } = trace(startOf(call.code.at.node, tree)).origin;
  if (!tables.hasPackagedFiles(root) || tables.takesOnlyReads(root)) return [];
  const mayRead = [target.declaration, ...(target.overrides ?? [])].some(
    ({ place: { file }, hasBody }) => (!hasBody && !isDeclarationFile(file)) || mayReadFiles(file),
  );
  return mayRead ? [openRead(call, 'files')] : [];
}

function ofKey(call: Use, target: Annotated, via: Via, compilation: Compilation): Read {
  const { annotation, overrides = [] } = target;
  const own = annotation.resourceKey ?? FIRST;
  if (via === 'apply') return openRead(call, 'keys');
  const spot = { ...own, index: own.index + shiftOf(via) };
  const read = readAt(call, spot, 'keys', compilation);
  const site = call.code.at.node as SiteNode;
  const name = ownName(target, compilation);
  const isChanged = overrides.some((override) => asksForOthers(override, own));
  const lookup = {
    site,
    // Of anybody else's function, we do not know which parameter takes the values.
    values: name === undefined ? undefined : valuesAt(site, spot),
    isForeign: name === undefined,
    ...(name === undefined && { declaredIn: target.declaration.place.file }),
    isRich: name === 'rich' || own.property !== undefined,
    overrides: overrides.map(({ place }) => place.file),
  };
  return asLookup({ ...read, kind: isChanged ? 'open' : read.kind }, lookup, compilation);
}
