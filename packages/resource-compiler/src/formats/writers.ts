// Apart from `index.ts`, so that a build loads none of them.
import type { Format } from './format.js';
import { jsonWriter } from './json-writer.js';
import { json } from './json.js';
import type { Writer } from './outline.js';
import { poWriter } from './po-writer.js';
import { po } from './po.js';
import { propertiesWriter } from './properties-writer.js';
import { properties } from './properties.js';
import { resxWriter } from './resx-writer.js';
import { resx } from './resx.js';
import { yamlWriter } from './yaml-writer.js';
import { yaml } from './yaml.js';

const writers = new Map([
  [json, jsonWriter],
  [po, poWriter],
  [properties, propertiesWriter],
  [resx, resxWriter],
  [yaml, yamlWriter],
]);

export const writerOf = (format: Format): Writer => writers.get(format) as Writer;
