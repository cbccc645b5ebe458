import type * as t from '@babel/types';
import type { Left } from '../context.js';
import type { Span } from '../notes.js';
import { boundNames } from '../syntax.js';
import { type Component, projectModule } from './component.js';
import { comment, looped, type Piece, scoped, used, written } from './pieces.js';
import { callsIn } from './sketch.js';
import { hoists } from './vue-constants.js';

// The parts of Vue's syntax tree that we read.
interface Located {
  readonly loc: { readonly source: string } & Record<keyof Span, { readonly offset: number }>;
}

interface Directive extends Located {
  readonly name: string;
  readonly arg?: Located & { readonly isStatic: boolean };
  readonly exp?: Located & { readonly content: string; readonly ast?: t.Node | null | false };
  readonly forParseResult?: Partial<Record<'value' | 'key' | 'index', Located>> & {
    readonly source: Located;
  };
}

interface Node extends Located {
  readonly type: number;
  readonly content?: string | Located;
  readonly props?: readonly Directive[];
  readonly children?: readonly Node[];
}

type Block =
  (Located & { readonly lang?: string; readonly src?: string; readonly ast?: Node }) | null;

interface Descriptor extends Record<'script' | 'scriptSetup' | 'template', Block> {
  readonly styles: readonly Located[];
  /** The expressions in their `v-bind()`. */
  readonly cssVars: readonly string[];
}

interface Compiler {
  readonly version: string;
  parse(code: string, options: object): { errors: Error[]; descriptor: Descriptor };
  compileScript(descriptor: Descriptor, options: object): { bindings?: object };
}

const COMMENT = 3;
const INTERPOLATION = 5;

const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
  '&#39;': "'",
};

const spanOf = ({ loc }: Located): Span => ({ start: loc.start.offset, end: loc.end.offset });

function codeOf(node: Located): Piece[] {
  let end = node.loc.start.offset;
  return node.loc.source.split(/(&#?\w+;)/).map((part) => {
    const span = { start: end, end: (end += part.length) };
    return Object.hasOwn(ENTITIES, part) ? { ...span, text: ENTITIES[part] ?? part } : span;
  });
}

function readDirective({ name, exp }: Pick<Directive, 'name' | 'exp'>): Piece[] {
  if (!exp?.content.trim()) return [];
  if (name === 'model') return written(...codeOf(exp));
  // A handler is a function to call, or else the body of one.
  const isBody = name === 'on' && exp.ast && !/Function|Member/.test(exp.ast.type);
  if (!isBody) return used(...codeOf(exp));
  const [open, close] = exp.content.includes(';') ? ['', '\n'] : ['(', '\n);'];
  return scoped([['$event']], [open, ...codeOf(exp), close]);
}

/** As in `:[key()]`. With its brackets, such a name reads as an array. */
function dynamicNames(props: readonly Directive[]): Located[] {
  return props.flatMap(({ arg }) => (arg && !arg.isStatic ? [arg] : []));
}

function directivesIn({ props = [], children = [] }: Node): Directive[] {
  return [...props, ...children.flatMap(directivesIn)];
}

function boundInStyles({ styles, cssVars }: Descriptor): Span[] {
  return styles.flatMap(({ loc }) =>
    [...loc.source.matchAll(/v-bind\s*\(\s*['"]?/g)].flatMap(({ index, 0: opening }) => {
      const at = index + opening.length;
      const text = cssVars.find(
        (expression) => expression.includes('(') && loc.source.startsWith(expression, at),
      );
      const start = loc.start.offset + at;
      return text ? [{ start, end: start + text.length }] : [];
    }),
  );
}

function readNode(node: Node): Piece[] {
  const { type, content = '', props = [], children = [] } = node;
  if (type === COMMENT) return comment(String(content), spanOf(node));
  if (type === INTERPOLATION) return readDirective({ name: '', exp: content as Directive['exp'] });
  const named = (pattern: RegExp): Directive[] => props.filter(({ name }) => pattern.test(name));
  const [slot] = named(/^slot$/).flatMap(({ exp }) => exp ?? []);
  const inside = children.flatMap(readNode);
  const body = [
    ...dynamicNames(props).flatMap((name) => used(...codeOf(name))),
    ...named(/^(?!(if|else-if|for|slot)$)/).flatMap(readDirective),
    ...(slot ? scoped([codeOf(slot)], inside) : inside),
  ];
  // The test of `v-if` does not see the names of a `v-for` beside it.
  const tests = named(/^(else-)?if$/).flatMap(readDirective);
  const [loop] = props.flatMap(({ forParseResult }) => forParseResult ?? []);
  if (!loop) return [...tests, ...body];
  const item = loop.value ? codeOf(loop.value) : ['$item'];
  const others = [loop.key, loop.index].flatMap((alias) => (alias ? [codeOf(alias)] : []));
  return [...tests, ...looped(item, codeOf(loop.source), scoped(others, body))];
}

/** A template reads the `value` of these by itself. */
function refsIn(statements: readonly t.Statement[]): string[] {
  const isRef = ({ id, init }: t.VariableDeclarator): boolean =>
    id.type === 'Identifier' &&
    init?.type === 'CallExpression' &&
    init.callee.type === 'Identifier' &&
    /^(ref|shallowRef|computed)$/.test(init.callee.name);
  return statements.flatMap((statement) =>
    statement.type === 'VariableDeclaration'
      ? statement.declarations.filter(isRef).flatMap(boundNames)
      : [],
  );
}

export function readVue(file: string, code: string): Component {
  const { version, parse, compileScript } = projectModule<Compiler>('vue/compiler-sfc', file);
  if (!version || /^(2|3\.[0-3])\./.test(version)) throw new Error('Vue is older than 3.4');
  // Vue caches a tree by its options too, and changes the one that it compiles.
  const { descriptor, errors } = parse(code, { filename: 'callerinfo.vue', sourceMap: false });
  if (errors[0]) throw errors[0];
  const { script, scriptSetup: setup, template } = descriptor;
  const { lang = 'js' } = setup ?? script ?? {};
  if (!/^[jt]sx?$/.test(lang)) throw new Error(`its script is in ${lang}`);

  const seen = template && !template.src ? template : undefined;
  const isHtml = (seen?.lang ?? 'html') === 'html';
  const reason = isHtml
    ? 'without <script setup>, the names in a template are members of the instance'
    : `its template is in ${seen?.lang}`;
  const left = seen && !((setup || !script) && isHtml) ? spanOf(seen) : undefined;
  const directives = seen?.ast && !left ? directivesIn(seen.ast) : [];
  const inStyles = setup ? boundInStyles(descriptor) : [];
  const because = (reason: string, spans: readonly Span[]): Left[] =>
    spans.map((span) => ({ ...span, reason }));
  let bindings: object | undefined;
  return {
    lang,
    shared: script ? spanOf(script) : undefined,
    own: setup ? spanOf(setup) : undefined,
    // Only beside `<script setup>` does a template see what we declare. Vue drops an empty one.
    opening: `${setup ? '' : '<script setup>;</script>'}<script${setup?.lang ? ` lang="${lang}"` : ''}>`,
    mayBind(name) {
      if (!/define(Props|Model|Options)|\bprops\b/.test(code)) return false;
      try {
        // A prop's name may stand in a type in another file.
        bindings ??= compileScript(
          parse(code, { filename: file, sourceMap: false, isOurs: true }).descriptor,
          { id: 'callerinfo' },
        ).bindings;
        return Object.hasOwn(bindings ?? {}, name);
      } catch {
        return true;
      }
    },
    hoists,
    unquoted: directives.flatMap(({ exp, loc }) =>
      exp && !/["']$/.test(loc.source) ? [spanOf(exp)] : [],
    ),
    left: [
      ...because(reason, left ? [left] : []),
      ...because(
        "a directive's name has no room for an argument",
        dynamicNames(directives).map(spanOf),
      ),
      ...because('Vue compiles v-bind() with the style', inStyles),
    ],
    template(own) {
      const refs = refsIn(own);
      return [
        ...refs.map((name) => `const $ref_${name} = ${name}.value;`),
        '{',
        ...refs.map((name) => `const ${name} = $ref_${name};`),
        ...(left ? callsIn(code, left) : (seen?.ast?.children?.flatMap(readNode) ?? [])),
        ...inStyles.flatMap((span) => used(span)),
        '}',
      ];
    },
  };
}
