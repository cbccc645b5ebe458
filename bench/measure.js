function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

/** BENCH_ROUNDS lowers the number of rounds. */
const roundsOf = (usual) => Math.min(usual, Number(process.env.BENCH_ROUNDS) || usual);

/** Runs each contender once per round, so that a slow moment falls on all alike. Gives every sample. */
function interleave(contenders, rounds, sample) {
  const entries = Object.entries(contenders).map(([name, contender]) => [name, contender, []]);
  for (let round = 0; round < roundsOf(rounds); round++) {
    for (const [name, contender, samples] of round % 2 ? entries.toReversed() : entries) {
      samples.push(sample(contender, name));
    }
  }
  return Object.fromEntries(entries.map(([name, , samples]) => [name, samples]));
}

/** The source of an exported contender that sums up `call`. */
function loop(name, call) {
  return `export function ${name}(n) { let sum = 0; for (let i = 0; i < n; i++) sum = (sum + ${call}) | 0; return sum; }`;
}

/** Results end up here, so that no loop can be optimised away. */
const consumed = [];

function time(loop, count) {
  const start = process.hrtime.bigint();
  consumed[0] = loop(count);
  return Number(process.hrtime.bigint() - start);
}

/** Median nanoseconds per iteration. A contender takes a count and loops that often. */
function nanoseconds(contenders) {
  const counts = {};
  for (const [name, loop] of Object.entries(contenders)) {
    // Doubling up to 20 ms is also the warm-up.
    for (counts[name] = 1000; time(loop, counts[name]) < 2e7;) counts[name] *= 2;
  }
  const samples = interleave(
    contenders,
    31,
    (loop, name) => time(loop, counts[name]) / counts[name],
  );
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, median(all)]));
}

/** Median milliseconds that each contender takes, which is a function that runs a whole process. */
function milliseconds(contenders, rounds) {
  const samples = interleave(contenders, rounds, (run) => time(run) / 1e6);
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, median(all)]));
}

function printTable(title, rows) {
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => String(row[column]).length)),
  );
  console.log(`\n${title}`);
  for (const row of rows) {
    console.log(
      `  ${row.map((cell, column) => String(cell).padEnd(widths[column])).join('  ')}`.trimEnd(),
    );
  }
}

function printRace(title, contenders) {
  const times = nanoseconds(contenders);
  printTable(
    title,
    Object.entries(times).map(([name, ns]) => [
      name,
      `${ns.toFixed(1)} ns`,
      `${(ns / times.callerinfo).toFixed(2)}× ours`,
    ]),
  );
}

module.exports = {
  interleave,
  loop,
  median,
  milliseconds,
  nanoseconds,
  printRace,
  printTable,
  roundsOf,
};
