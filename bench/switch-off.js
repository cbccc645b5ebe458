// Preloaded into a build, to show what one of our caches is worth. BENCH_WITHOUT names the cache.
const core = (file) => require(`../packages/core/dist/${file}.js`);

const CACHES = {
  memory() {
    core('files/inputs').Inputs.cached = (compute) => compute;
  },
  trees() {
    core('files/waiting-trees').keepTree = () => {};
  },
  graph() {
    core('sieve/stored').fromStored = () => [];
  },
};

CACHES[process.env.BENCH_WITHOUT]?.();
