// Annotates every function and method of a real library, then compares the calls that the plugin
// fills with those that TypeScript's checker resolves to an annotated declaration.
const fs = require('node:fs');
const path = require('node:path');
const { babel, nativeRequire, plugin } = require('./babel');

const ts = nativeRequire('typescript');

function sourceFiles(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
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
  const statement =
    isFunction && ts.isVariableDeclaration(node.parent) && node.parent.parent.parent;
  const hasParentheses = isFunction && !/^\w+\s*=>/.test(node.getText());
  return statement &&
    hasParentheses &&
    !node.parent.type &&
    statement.declarationList?.declarations.length === 1
    ? statement
    : undefined;
}

/** Copies a library's source, giving each declaration a tag and a parameter for it. */
function annotate(from, to) {
  for (const file of sourceFiles(from)) {
    let code = fs.readFileSync(file, 'utf8');
    const edits = [];
    walk(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true), (node) => {
      const holder = docHolder(node);
      if (!holder) return;
      const last = node.parameters.at(-1);
      const name = last?.dotDotDotToken ? last.name.getText() : '__at';
      if (!/^\w+$/.test(name)) return;
      edits.push([holder.getStart(), `/** @caller ${name} */ `]);
      // `never` keeps the checker from choosing another overload because of it.
      if (name === '__at') {
        edits.push([last?.end ?? node.parameters.pos, `${last ? ', ' : ''}__at?: never`]);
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

/** Returns how many calls should be filled, and those that were missed or filled wrongly. */
function compare(folder) {
  const files = sourceFiles(folder);
  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const result = { files: files.length, expected: 0, missed: [], wrong: [] };
  for (const filename of files) {
    const source = program.getSourceFile(filename);
    const config = {
      filename,
      configFile: false,
      code: false,
      parserOpts: { plugins: ['typescript'] },
    };
    const { sites } = babel.transformSync(source.text, {
      ...config,
      plugins: [[plugin, { diagnostics: 'off' }]],
    }).metadata.callerinfo;
    walk(source, (call) => {
      if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return;
      const site = sites.find(({ start, end }) => start === call.getStart() && end === call.end);
      const expected = expectedFor(call, checker);
      const where = `${path.relative(folder, filename)}:${lineOf(call)} ${call.expression.getText().replace(/\s+/g, ' ').slice(-50)}`;
      if (expected) result.expected++;
      if (!site) {
        if (expected) result.missed.push(where);
        return;
      }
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

module.exports = { annotate, compare, RXJS, sourceFiles };
