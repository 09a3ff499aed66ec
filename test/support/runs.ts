const usualRuns = 300;

/** The number of runs of a property test that usually has `count`. XRS_RUNS scales all tests alike. */
export function runs(count = usualRuns) {
  return Math.ceil((count * Number(process.env.XRS_RUNS ?? usualRuns)) / usualRuns);
}
