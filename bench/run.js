// [BENCH_ROUNDS=3] npm run bench [-- part...]
process.env.NODE_ENV = 'production';
const os = require('node:os');
const { printRace } = require('./measure');

const PARTS = {
  sites: () => require('./sites').run(),
  track: () => require('./track').run(),
  lookup: async () => {
    for (const { title, contenders } of await require('./resources').cases()) {
      printRace(title, contenders);
    }
  },
  size: () => require('./size').run(),
  files: () => require('./files').run(),
  catalogs: () => require('./catalogs').run(),
  editing: () => require('./editing').run(),
  types: () => require('./types').run(),
  used: () => require('./used').run(),
  routes: () => require('./routes').run(),
  app: () => require('./app').run(),
  uncached: () => require('./app').runWithoutCaches(),
  babel: () => require('./babel').run(),
  vite: () => require('./vite').run(),
  command: () => require('./command').run(),
  service: () => require('./service').run(),
  start: () => require('./start').run(),
  large: () => require('./large').run(),
  caches: () => require('./caches').run(),
  build: () => require('./build').run(),
};

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) {
    throw new Error(
      `There is no part "${unknown}". Name any of: ${Object.keys(PARTS).join(', ')}.`,
    );
  }
  console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
