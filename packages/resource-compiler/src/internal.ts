// What the plugin needs beside the tables. Not a public API.
export { compileTables } from './compile.js';
export { decodeText } from './input/encoding.js';
export { mayHoldTexts } from './output/record.js';
export { ALL_TEXTS, idsIn, MARK, markOf, textModuleName } from './output/marks.js';
export { writeLinkedTypes } from './output/linked-types.js';
export { runtimeImportsOf } from './output/runtime-imports.js';
export { removeAbandoned, replaceFile } from './output/replace.js';
export { type Found, type KeyIndex, keyIndexes, type Wanted } from './catalog/keys.js';
export { review } from './checks/review.js';
export { type OpenFiles, unusedKeys } from './checks/unused.js';
export { type Link, linkFiles, linkModule } from './files/link.js';
export { LinkFolder } from './files/link-folder.js';
export {
  explainMissingFile,
  type FileListing,
  fileListings,
  type FileRequest,
} from './files/request.js';
export { SplitPackage, type Text } from './split/package.js';
export type { Data } from './split/read-back.js';
export { literal } from './syntaxes/source-text.js';
export { keepParsedFiles } from './catalog/parse-file.js';
export { isRewording, parseAhead } from './watching.js';
