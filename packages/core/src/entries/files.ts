// What the engine knows of the disk, for hosts that watch files or keep results. It loads no parser.
export { bomOf, withoutBom } from '../declare/bom.js';
export {
  COMPONENT,
  FORMAT,
  IS_COMPILED,
  MARKUP,
  SOURCE_FILE,
  TEMPLATE,
  syntaxOf,
} from '../declare/file-names.js';
export { type AutoImport, autoImportsModule } from '../files/auto-imports.js';
export {
  FILLED,
  type InputMap,
  type MapComment,
  mapCommentIn,
  readInputMap,
  sourceFile,
} from '../files/input-map.js';
export { type Entry, Inputs, type Listing } from '../files/inputs.js';
export { writeLinkedKeys } from '../files/linked-keys.js';
export { mappedPackages, requiredPackages } from '../files/neighbours.js';
export {
  type Manifest,
  findInstalled,
  hasResourceFolder,
  isReadable,
  packageOf,
  readManifest,
  usesCallerinfo,
} from '../files/packages.js';
export { isInstalled, isPublished, realPath, relativeFile } from '../files/paths.js';
export { readSource, readText } from '../files/read-text.js';
export {
  type Alias,
  type Lookup,
  type Resolution,
  aliasesOf,
  nodeLookups,
  resolutionInNode,
} from '../files/resolver/resolution.js';
export { outputFoldersOf } from '../files/resolver/tsconfig.js';
export { currentResources, refreshGenerated, warningsOf } from '../files/resources.js';
export {
  FOLDER,
  LISTED,
  MISSING,
  type Stamp,
  type Stamps,
  hasChanged,
  hashAt,
  hashOf,
  UNWATCHED,
  isSettled,
  stampOf,
} from '../files/stamps.js';
