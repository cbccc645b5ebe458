/* eslint-disable @typescript-eslint/no-require-imports */
import { printable } from '@callerinfo/runtime/internal';
import { Command, InvalidArgumentError } from 'commander';
import type * as Finish from './editing/finish.js';
import { readJson } from './project/workspace.js';

const { version } = readJson(require.resolve('../package.json'));

const program = new Command('callerinfo')
  .description(
    "Compiles and edits resource files, fills the calls in tsc's output, and shows and checks what is filled.",
  )
  .version(String(version))
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError();

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[paths...]', 'files or folders (default: this package, or all of this workspace)')
    .option('--json', 'print JSON');
}

type Action = (...given: unknown[]) => Promise<void>;

/** The function `run` of a file in `commands/`, which is loaded only when it is asked for. */
function action(name: string): Action {
  return async (...given) => (require(`./commands/${name}.js`) as { run: Action }).run(...given);
}

/** The same, once the work of a killed run has been finished. */
function onCatalogs(name: string): Action {
  return async (...given) => {
    const { resume } = require('./editing/finish.js') as typeof Finish;
    if (!resume((given.at(-1) as Command).opts())) await action(name)(...given);
  };
}

function numberUpTo(most: number): (written: string) => number {
  return (written) => {
    const number = parseFloat(written);
    if (/^\d+(\.\d+)?%?$/.test(written) && number <= most) return number;
    throw new InvalidArgumentError(
      `Give a number from 0${most < Infinity ? ` to ${most}` : ' up'}.`,
    );
  };
}

const PLUGIN_OPTIONS = [
  '--plugin-options <file>',
  "a JSON file with the plugin's options, when they are not in a Babel config",
] as const;

command('build', "write each package's .callerinfo folder")
  .option('-w, --watch', 'keep running, and write again after each change')
  .action(action('build'));

program
  .command('fill')
  .description("fill the calls in another compiler's output, in place")
  .argument('[folders...]', "output folders (default: each package's outDir in its tsconfig)")
  .option('--json', 'print JSON')
  .option('-w, --watch', 'keep running, and fill again after each change')
  .action(action('fill'));

command('check', 'report lost callers, missing keys and gaps in translations')
  .option(...PLUGIN_OPTIONS)
  .option('--unused', 'also list the keys that no call reads')
  .option('--max-warnings <n>', 'exit with 1 if there are more warnings', numberUpTo(Infinity))
  .action(onCatalogs('check'));

command('status', 'show how far each locale is translated')
  .option('--min <percent>', 'exit with 1 if a locale has less', numberUpTo(100))
  .action(onCatalogs('status'));

/** A command that writes all its files or none. */
function editor(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print JSON')
    .option('--dry-run', 'write nothing');
}

editor('init', "set this package up: its settings, its host's config, and its types").action(
  onCatalogs('init'),
);

editor('extract', 'add the keys that calls name and the neutral texts lack')
  .option(...PLUGIN_OPTIONS)
  .action(onCatalogs('extract'));

editor('rename', 'rename a key in every locale and in every call')
  .argument('<old>', 'the key, which may have its set before it, as in errors:gone')
  .argument('<new>')
  .option('--force', 'also if a call reads it that cannot be rewritten')
  .option(...PLUGIN_OPTIONS)
  .action(onCatalogs('rename'));

editor('prune', 'remove orphans, and the keys that nothing reads')
  .option('--force', 'also while a read is open')
  .option(...PLUGIN_OPTIONS)
  .action(onCatalogs('prune'));

editor('accept', "record that the translations suit today's neutral texts")
  .argument('[keys...]', 'only these keys (default: all)')
  .action(onCatalogs('accept'));

editor('export', 'make a .po file for a translator')
  .argument('<locale>')
  .option('--out <file>', 'the file to write (default: standard output)')
  .option(...PLUGIN_OPTIONS)
  .action(onCatalogs('export'));

editor('import', "check a translator's .po file, write its translations and accept them")
  .argument('<file>')
  .action(onCatalogs('import'));

command('sites', 'list every call that is filled, tracked or removed')
  .option(...PLUGIN_OPTIONS)
  .action(action('sites'));

// A reader may close the pipe early, as in `callerinfo sites | head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

program.parseAsync().catch((error: Error) => {
  console.error(`callerinfo: ${printable(error.message, true)}`);
  process.exitCode = 2;
});
