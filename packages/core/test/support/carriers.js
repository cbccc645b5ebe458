// The ways in which a value gets from one module to the next under another name. Each module takes
// a logger as `given` from the one before, and exports what `take` makes a logger of again.
const LOGGER = `export class Logger { /** @callerLine line */ info(line?: number) { return line; } child() { return this; } }
export const start = new Logger();`;

/** Nothing here leads to an annotation, but it takes part in calls that do. */
const HELPERS = `export function same<T>(value: T): T { return value; }
export class Box<T> { constructor(public value: T) {} }
export interface Source<T> { each(visit: (one: T) => void): void }
export function isA<T>(value: unknown, like: T): value is T { return true; }
export class Base { plain() {} }`;

const exported = (code, take = 'out') => ({
  code,
  clause: '{ out as got }',
  take: take.replace('out', 'got'),
});

const CARRIERS = {
  'an alias': exported('export const out = given;'),
  'a default export': { code: 'export default given;', clause: 'whole', take: 'whole' },
  'a namespace': { code: 'export const out = given;', clause: '* as all', take: 'all.out' },
  'a renamed export': { code: 'export { given as a };', clause: '{ a as b }', take: 'b' },
  'a result': exported('export function out() { return given.child(); }', 'out()'),
  'a getter': exported('export const out = { get it() { return given; } };', 'out.it'),
  'a type': exported('export declare const out: typeof given;'),
  'an interface': exported(
    'interface Has { it: typeof given } export declare const out: Has;',
    'out.it',
  ),
  'a field': exported('export class out extends Base { it: typeof given; }', 'new out().it'),
  'a subclass': exported(
    'class A { it() { return given; } } export class out extends A {}',
    'new out().it()',
  ),
  'a static member': exported('export class out { static it() { return given; } }', 'out.it()'),
  'a type argument': exported('export declare const out: Box<typeof given>;', 'out.value'),
  'an inferred type': exported('export const out = new Box(same(given));', 'out.value'),
  'an array': exported('export const out = [given];', 'out[0]'),
  'a promise': exported('export async function out() { return given; }', '(await out())'),
  'a later assignment': exported('export let out; function set() { out = given; }'),
  'an assigned member': exported('export const out = {}; const b = out; b.it = given;', 'out.it'),
  'a spread': exported('const a = { it: given }; export const out = { ...a };', 'out.it'),
  'a TypeScript namespace': exported('export namespace out { export const it = given; }', 'out.it'),
  'a call on the spot': exported('export const out = ((it) => it)(given);'),
  "a callback's parameter": exported(
    'declare const all: Source<typeof given>; export let out; all.each((it) => { out = it; });',
  ),
  'a type guard': exported(
    'export function out(it: unknown) { if (isA(it, given)) return it; throw it; }',
    'out(1)',
  ),
};

/** The files of a project in which the logger goes through these carriers, and `main.ts` calls it. */
function chainOf(names) {
  const files = { 'm0.ts': LOGGER, 'helpers.ts': HELPERS };
  const head = (index, { clause, take }) => `import ${clause} from './m${index}';
import { Base, Box, isA, same, type Source } from './helpers';
const given = ${take};\n`;
  let last = { clause: '{ start }', take: 'start' };
  names.forEach((name, index) => {
    files[`m${index + 1}.ts`] = head(index, last) + CARRIERS[name].code;
    last = CARRIERS[name];
  });
  return { ...files, 'main.ts': `${head(names.length, last)}given.info();\n[1].map(given.info);` };
}

module.exports = { CARRIERS, chainOf };
