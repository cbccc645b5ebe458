import { parseArgs } from 'node:util';

/** As Node splits `NODE_OPTIONS`: double quotes group, and inside them a backslash escapes. */
function flagsIn(text: string): string[] {
  return (text.match(/(?:[^ "]|"(?:\\.|[^"\\])*")+/gs) ?? []).map((flag) =>
    flag.replace(/"((?:\\.|[^"\\])*)"/gs, (_, inner: string) => inner.replace(/\\(.)/gs, '$1')),
  );
}

/** The flags that this Node process was started with. */
export const FLAGS = [...flagsIn(process.env.NODE_OPTIONS ?? ''), ...process.execArgv];

const options = { conditions: { type: 'string', short: 'C', multiple: true } } as const;
const { conditions = [] } = parseArgs({ args: FLAGS, options, strict: false }).values;

export const CONDITIONS = conditions.map(String);
