import { findCatalogs } from '@callerinfo/resource-compiler/internal/editing';
import { GENERATED_FOLDER, KEY_TYPES } from '@callerinfo/resource-compiler/generated';
import { readText } from '@callerinfo/core/files';
import fs from 'node:fs';
import path from 'node:path';
import { finish, type Flags } from '../editing/finish.js';
import { editScripts, setUpHosts } from '../init/hosts.js';
import { MANIFEST, Project } from '../init/project.js';
import { ancestors, filesIn, findPackages, gitIgnores, isSource } from '../project/workspace.js';

const TYPES = `${GENERATED_FOLDER}/${KEY_TYPES}`;

/** The syntax of a library's catalogs, by the names of its packages. */
const LIBRARIES = {
  i18next: ['i18next', 'react-i18next', 'next-i18next'],
  'vue-i18n': ['vue-i18n', '@nuxtjs/i18n'],
} as const;

/** The values that the project's code gives to an option of another library, as in `defaultNS: 'common'`. */
function optionsIn(files: readonly string[], names: string): string[] {
  const pattern = new RegExp(`\\b(?:${names})['"]?\\s*[:=]\\s*\\[?\\s*['"]([\\w-]+)['"]`, 'g');
  return files.flatMap((file) =>
    Array.from(readText(file).matchAll(pattern), ([, value = '']) => value),
  );
}

/** A field that is there is the user's, and stays as it is. */
function writeSettings(project: Project): void {
  if ('callerinfo' in project.manifest) return;
  const files = filesIn(project.root, project.root);
  const code = files.filter(isSource);
  const { settings, notes } = findCatalogs(project.root, files, {
    syntax: (['i18next', 'vue-i18n'] as const).find((syntax) => project.uses(...LIBRARIES[syntax])),
    sets: optionsIn(code, 'defaultNS'),
    locales: optionsIn(code, 'fallbackLng|fallbackLocale|defaultLocale|sourceLocale'),
  });
  for (const [file, message] of notes) project.leave(file, message);
  const what = `added the settings ${JSON.stringify(settings)}`;
  project.edit(
    { file: MANIFEST },
    what,
    `Add "callerinfo": ${JSON.stringify(settings)}`,
    (config) => config.set(['callerinfo'], settings),
  );
}

function ignoreGenerated(project: Project): void {
  if (gitIgnores(project.root)(path.join(project.root, TYPES))) return;
  const text = project.read('.gitignore');
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const start = text === '' || text.endsWith('\n') ? text : text + eol;
  project.write(
    '.gitignore',
    `${start}${GENERATED_FOLDER}/${eol}`,
    `added ${GENERATED_FOLDER}/, which each build makes`,
  );
}

/** Into each tsconfig that covers the source. TypeScript passes over a hidden folder unless that is named. */
function includeKeyTypes(project: Project): void {
  const files = project.files(/^tsconfig(\.(?!base\.).+)?\.json$/);
  for (const file of files.filter((name) => !project.read(name).includes(GENERATED_FOLDER))) {
    project.edit(
      { file },
      'added the types of your keys to "include"',
      `Add "${TYPES}" to its "include".`,
      (config) => {
        const include = config.codeAt(['include']);
        if (/"(\.\/)?(src|app|lib|\*\*|\.)["/]/.test(include ?? '')) {
          config.push(['include'], TYPES);
        } else if (
          !include &&
          !['extends', 'files', 'references'].some((name) => config.codeAt([name]))
        ) {
          config.set(['include'], ['**/*', TYPES]);
        }
      },
    );
  }
  if (!files.some((file) => project.read(file).includes(GENERATED_FOLDER))) return;
  editScripts(
    project,
    'added "callerinfo build" to the build script, for those types',
    (name, command) =>
      name === 'build' &&
      /\b(tsc|nest build)\b/.test(command) &&
      !command.includes('callerinfo build')
        ? `callerinfo build && ${command}`
        : command,
  );
}

export function run(flags: Flags): void {
  const root = [...ancestors(process.cwd())].find((folder) =>
    fs.existsSync(path.join(folder, MANIFEST)),
  );
  if (!root) throw new Error('There is no package.json here or above. Make one with "npm init".');
  const project = new Project(root);
  if (findPackages([root]).length > 1 && !fs.existsSync(path.join(root, 'src'))) {
    throw new Error(
      "This is a workspace's root. Run the command in each member that is to use callerinfo.",
    );
  }
  // Sites name their package.
  if (!project.manifest.name) {
    project.edit({ file: MANIFEST }, 'added a name', 'Give it a "name".', (config) =>
      config.set(
        ['name'],
        path
          .basename(root)
          .toLowerCase()
          .replace(/[^\w.-]+/g, '-'),
      ),
    );
  }
  writeSettings(project);
  setUpHosts(project);
  includeKeyTypes(project);
  ignoreGenerated(project);
  const { changes, findings, done } = project;
  const lines = done.map(({ file, what }) => `${file}: ${what}`);
  if (done.length + findings.length === 0) lines.push('All is set up already.');
  finish({ changes, findings, lists: { done }, lines }, flags);
}
