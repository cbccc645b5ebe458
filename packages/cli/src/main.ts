import { printable } from '@callerinfo/runtime/internal';
import { Command, InvalidArgumentError } from 'commander';
import { accept } from './commands/accept.js';
import { build } from './commands/build.js';
import { check } from './commands/check.js';
import { fill } from './commands/fill.js';
import { sites } from './commands/sites.js';
import { status } from './commands/status.js';
import { readJson } from './project/workspace.js';

const { version } = readJson(require.resolve('../package.json'));

const program = new Command('callerinfo')
  .description(
    "Compiles resource files, fills the calls in tsc's output, and shows and checks what is filled.",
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
  .action(build);

program
  .command('fill')
  .description("fill the calls in another compiler's output, in place")
  .argument('[folders...]', "output folders (default: each package's outDir in its tsconfig)")
  .option('--json', 'print JSON')
  .option('-w, --watch', 'keep running, and fill again after each change')
  .action(fill);

command('check', 'report lost callers, missing keys and gaps in translations')
  .option(...PLUGIN_OPTIONS)
  .option('--unused', 'also list the keys that no call reads')
  .option('--max-warnings <n>', 'exit with 1 if there are more warnings', numberUpTo(Infinity))
  .action(check);

command('status', 'show how far each locale is translated')
  .option('--min <percent>', 'exit with 1 if a locale has less', numberUpTo(100))
  .action(status);

program
  .command('accept')
  .description("record that the translations suit today's neutral texts")
  .argument('[keys...]', 'only these keys (default: all)')
  .option('--json', 'print JSON')
  .option('--dry-run', 'write nothing')
  .action(accept);

command('sites', 'list every call that is filled, tracked or removed')
  .option(...PLUGIN_OPTIONS)
  .action(sites);

// A reader may close the pipe early, as in `callerinfo sites | head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

program.parseAsync().catch((error: Error) => {
  console.error(`callerinfo: ${printable(error.message, true)}`);
  process.exitCode = 2;
});
