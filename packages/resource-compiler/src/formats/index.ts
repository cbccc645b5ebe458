import * as path from 'node:path';
import type { Format } from './format.js';
import { json } from './json.js';
import { po } from './po.js';
import { properties } from './properties.js';
import { resx } from './resx.js';
import { yaml } from './yaml.js';

const formats: Readonly<Record<string, Format>> = {
  '.json': json,
  '.po': po,
  '.pot': po,
  '.properties': properties,
  '.resx': resx,
  '.yaml': yaml,
  '.yml': yaml,
};

/** The format that a file's extension names. */
export function formatOf(file: string): Format | undefined {
  return formats[path.extname(file).toLowerCase()];
}
