// Annotates every function and method of a real library, then compares the calls that the plugin
// fills with those that TypeScript's checker resolves to an annotated declaration.
const fs = require('node:fs');
const path = require('node:path');
const { expectBothAlike } = require('./appliers');
const { babel, nativeRequire, plugin } = require('./babel');

const ts = nativeRequire('typescript');

function sourceFiles(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => path.join(folder, file))
    .sort();
}

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

/** The node whose JSDoc belongs to a declaration, or `undefined` if it is not one that we annotate. */
function docHolder(node) {
  const kinds = [
    ts.isFunctionDeclaration,
    ts.isMethodDeclaration,
    ts.isMethodSignature,
    ts.isConstructorDeclaration,
  ];
  if (kinds.some((is) => is(node))) return node;
  const isFunction = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  if (!isFunction || /^(async )?\w+\s*=>/.test(node.getText())) return undefined;
  const { parent } = node;
  if (ts.isCallExpression(parent)) {
    return /\buseCallback$/.test(parent.expression.getText()) ? node : undefined;
  }
  if (parent.type) return undefined;
  if (ts.isPropertyDeclaration(parent)) return parent;
  const statement = ts.isVariableDeclaration(parent) && parent.parent.parent;
  return statement?.declarationList?.declarations.length === 1 ? statement : undefined;
}

const countOf = (node) => node.parameters.filter(({ name }) => name.getText() !== 'this').length;

/** An overload needs the parameter where its implementation has it, which may be further back. */
function paddingOf(node) {
  const siblings = node.parent.statements ?? node.parent.members ?? [];
  const implementation = siblings.find(
    (other) =>
      other.kind === node.kind && other.body && other.name?.getText() === node.name?.getText(),
  );
  if (node.body || !implementation || implementation.parameters.at(-1)?.dotDotDotToken) return [];
  return Array.from({ length: countOf(implementation) - countOf(node) }, (_, i) => `__pad${i}`);
}

/** Copies a library's source, giving each declaration that `picks` a tag and a parameter for it. */
function annotate(from, to, picks = () => true) {
  const config = path.join(from, 'tsconfig.json');
  if (fs.existsSync(config)) fs.cpSync(config, path.join(to, 'tsconfig.json'));
  for (const file of sourceFiles(from)) {
    let code = fs.readFileSync(file, 'utf8');
    const edits = [];
    walk(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true), (node) => {
      const holder = docHolder(node);
      if (!holder || !picks()) return;
      const last = node.parameters.at(-1);
      const name = last?.dotDotDotToken ? last.name.getText() : '__at';
      if (!/^\w+$/.test(name)) return;
      edits.push([holder.getStart(), `/** @caller ${name} */ `]);
      // `never` keeps the checker from choosing another overload because of it.
      if (name === '__at') {
        const added = [...paddingOf(node), '__at'].map((one) => `${one}?: never`).join(', ');
        edits.push([last?.end ?? node.parameters.pos, `${last ? ', ' : ''}${added}`]);
      }
    });
    for (const [offset, text] of edits.sort(([a], [b]) => b - a)) {
      code = code.slice(0, offset) + text + code.slice(offset);
    }
    const target = path.join(to, path.relative(from, file));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, code);
  }
}

const isTagged = (node) =>
  node !== undefined &&
  /@caller \w+ \*\/ $/.test(
    docHolder(node)?.getFullText().slice(0, docHolder(node).getLeadingTriviaWidth()) ?? '',
  );

/** What the checker says a call should get: the declaration's overloads, or `undefined`. */
function expectedFor(call, checker) {
  let { declaration } = checker.getResolvedSignature(call) ?? {};
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(callee) && ['call', 'apply'].includes(callee.name.text)) {
    declaration =
      checker.getTypeAtLocation(callee.expression).getNonNullableType().getCallSignatures()[0]
        ?.declaration ?? declaration;
  }
  if (!isTagged(declaration)) return undefined;
  const same = declaration.symbol.declarations.filter(ts.isFunctionLike);
  return {
    declaration,
    lines: same.map((node) => `${node.getSourceFile().fileName}:${lineOf(node.name ?? node)}`),
  };
}

function lineOf(node) {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** What the plugin finds in a file of the code base in `cwd`. */
function summaryOf(filename, cwd) {
  const syntax = ['typescript', 'decorators', ...(filename.endsWith('x') ? ['jsx'] : [])];
  const parserOpts = { plugins: syntax, errorRecovery: true };
  expectBothAlike(fs.readFileSync(filename, 'utf8'), { filename, cwd, parserOpts });
  return babel.transformFileSync(filename, {
    cwd,
    configFile: false,
    code: false,
    parserOpts,
    plugins: [[plugin, { diagnostics: 'off' }]],
  }).metadata.callerinfo;
}

const PLAIN = {
  compilerOptions: { strict: true, target: 'es2022', module: 'preserve', types: [] },
};

/** Returns how many calls should be filled, and those that were missed or filled wrongly. */
function compare(folder) {
  const files = sourceFiles(folder);
  const tsconfig = path.join(folder, 'tsconfig.json');
  const settings = fs.existsSync(tsconfig) ? JSON.parse(fs.readFileSync(tsconfig, 'utf8')) : PLAIN;
  const { options } = ts.parseJsonConfigFileContent(settings, ts.sys, folder);
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const result = {
    files: files.length,
    expected: 0,
    missed: [],
    wrong: [],
    beyond: [],
    methods: { expected: 0, missed: 0 },
  };
  for (const filename of files) {
    const source = program.getSourceFile(filename);
    const { sites } = summaryOf(filename, folder);
    walk(source, (call) => {
      if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return;
      const site = sites.find(({ start, end }) => start === call.getStart() && end === call.end);
      const expected = expectedFor(call, checker);
      const where = `${path.relative(folder, filename)}:${lineOf(call)} ${call.expression.getText().replace(/\s+/g, ' ').slice(-50)}`;
      if (expected) result.expected++;
      const isMethod = expected && ts.isPropertyAccessExpression(call.expression);
      if (isMethod) result.methods.expected++;
      if (isMethod && !site) result.methods.missed++;
      if (!site) {
        if (expected) result.missed.push(where);
        return;
      }
      // The checker gave up, as on a `this` of type `any`, and so has nothing to compare.
      if (!checker.getResolvedSignature(call)?.declaration) return void result.beyond.push(where);
      const params = expected?.declaration.parameters.filter(
        ({ name }) => name.getText() !== 'this',
      );
      const shift =
        /\.call$/.test(call.expression.getText()) &&
        expected?.declaration.name?.getText() !== 'call'
          ? 1
          : 0;
      const [{ index, kind }] = site.arguments;
      const isRightPlace =
        kind === 'forward' || index - shift === params?.length - 1 || expected?.lines.length > 1;
      const isRightDeclaration = expected?.lines.includes(
        `${site.declaration.file}:${site.declaration.line}`,
      );
      if (!isRightPlace || !isRightDeclaration) {
        result.wrong.push(`${where} -> ${site.declaration.name}:${site.declaration.line}`);
      }
    });
  }
  return result;
}

const RXJS = path.join(path.dirname(nativeRequire.resolve('rxjs/package.json')), 'src');

module.exports = { annotate, compare, RXJS, sourceFiles, summaryOf };
