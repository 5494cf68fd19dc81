// `npm test` runs a tenth of each fuzzer's cases, always the same. The soak runs them all, from a new seed.
const soakSeed = process.env.FUZZ_SEED;

/** The options for fast-check's `assert`. */
export function fuzzRuns(cases, seed) {
  return soakSeed ? { numRuns: cases, seed: Number(soakSeed) } : { numRuns: Math.ceil(cases / 10), seed };
}
