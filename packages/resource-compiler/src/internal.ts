// What the plugin needs beside the tables. Not a public API.
export { mayHoldTexts } from './output/record.js';
export { removeAbandoned, replaceFile } from './output/replace.js';
