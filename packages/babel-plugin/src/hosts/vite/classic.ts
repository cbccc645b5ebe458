// Vite's dev server sends a file as it is, and does not know whether the browser takes it for a module.
// So one without module syntax brings its own copy of the runtime's sites. All copies share their state.
import { FORMAT } from '@callerinfo/core/files';
import { parseSource } from '@callerinfo/core/syntax';
import fs from 'node:fs';
import path from 'node:path';

/** The runtime is tsc's output, in which every statement has its semicolon. */
function onOneLine(file: string): string {
  const code = fs.readFileSync(file, 'utf8');
  return (parseSource(file, code).ast.comments ?? [])
    .reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), code)
    .replace(/\s*\n\s*/g, ' ');
}

function bundle(): string {
  const entry = require.resolve(FORMAT);
  const sites = path.join(entry, '../sites');
  const files = [
    entry,
    path.join(entry, '../shared-state.js'),
    ...fs.readdirSync(sites).map((name) => path.join(sites, name)),
  ].filter((file) => file.endsWith('.js'));
  const modules = files.map((file) => {
    const name = path.relative(path.dirname(entry), file).replace(/^sites./, '');
    return `"${name}"(exports, require) { ${onOneLine(file)} }`;
  });
  const name = 'const name = id.replace(/^[.]+[/](sites[/])?/, "");';
  const load = `const load = (id) => { ${name} if (!made[name]) all[name]?.((made[name] = {}), load); return made[name] ?? {}; };`;
  return `((all, made) => { ${load} return load("./v1.js"); })({ ${modules.join(', ')} }, {})`;
}

let inlined: string | undefined;

export function inlineRuntime(): string {
  return (inlined ??= bundle());
}
