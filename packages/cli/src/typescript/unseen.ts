// Calls that the checker traces to an annotated declaration, but that the plugin neither fills nor reports.
import type * as TypeScript from 'typescript';
import type { Analysis } from '../project/analyse.js';
import type { Finding } from '../terminal/findings.js';
import { shown } from '../terminal/output.js';
import { anchorOf, type Call, isCall } from './calls.js';
import type { Ts } from './programs.js';
import { RequiredArguments } from './wants.js';

function isAmbient(ts: Ts, declaration: TypeScript.Node): boolean {
  const describesOthers = (node: TypeScript.Node): boolean =>
    ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
  return ts.findAncestor(declaration, describesOthers) !== undefined;
}

export function unseenCalls(
  ts: Ts,
  program: TypeScript.Program,
  files: readonly Analysis[],
): Finding[] {
  const required = new RequiredArguments(ts, program);
  const findings: Finding[] = [];
  for (const analysis of files) {
    const source = program.getSourceFile(analysis.file);
    if (!source) continue;
    const lines = source.text.split(/\r\n|[\n\r\u2028\u2029]/);
    const answered = analysis.sites.filter(({ action }) => action !== 'track');
    const seen = new Map(answered.map((site) => [`${site.start}-${site.end}`, site.action]));

    const tracked = new Set(
      analysis.sites.flatMap(({ action, start, end }) =>
        action === 'track' ? `${start}-${end}` : [],
      ),
    );

    const inspect = (call: Call): void => {
      const isTracked = tracked.has(`${call.getStart()}-${call.end}`);
      const declaration =
        required.unanswered(call, analysis) ?? (isTracked ? undefined : required.tracked(call));
      if (!declaration) return;
      const anchor = anchorOf(ts, call);
      const { line, character } = source.getLineAndCharacterOfPosition(anchor.getStart());
      const isReported = analysis.diagnostics.some(
        (diagnostic) =>
          diagnostic.line === line + 1 &&
          (diagnostic.code === 'lost-caller' || diagnostic.column === character + 1),
      );
      if (isReported || /(\/\/|\/\*)\s*callerinfo-ignore/.test(lines[line - 1] ?? '')) return;
      const home = declaration.getSourceFile();
      const where = `${shown(home.fileName)}:${home.getLineAndCharacterOfPosition(declaration.getStart()).line + 1}`;
      findings.push({
        code: 'unseen-call',
        severity: 'error',
        message:
          `This call reaches an annotated declaration (${where}), but only a type checker can tell. ` +
          (isAmbient(ts, declaration)
            ? 'No import leads the plugin into `declare module` or `declare global`: use the `annotate` option.'
            : 'Keep what is called, or its receiver, in a variable with a plain type, as in const log: Logger = ….'),
        file: shown(analysis.file),
        line: line + 1,
        column: character + 1,
      });
    };
    // Creating the checker sets each node's `parent`, which the code below needs.
    program.getTypeChecker();
    // Generated code can be deeper than the stack.
    const pending: TypeScript.Node[] = [source];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const { end } = node;
      const call = isCall(ts, node) ? node : undefined;
      const start = call?.getStart() ?? node.pos;
      const action = call && seen.get(`${start}-${end}`);
      const isSkipped = analysis.skipped.some((span) => span.start <= start && end <= span.end);
      if (action === 'remove' || isSkipped) continue;
      if (call && !action) inspect(call);
      const children: TypeScript.Node[] = [];
      ts.forEachChild(node, (child) => void children.push(child));
      for (const child of children.reverse()) pending.push(child);
    }
  }
  return findings;
}
