// How many programs one core checks in a second when it fuzzes the bundled canonicalizer.
import { BUNDLED_LANGUAGE, createContext } from "../../fuzz/compilers/language";
import { drawAt } from "../../fuzz/generate/draw";
import { ProgramGenerator } from "../../fuzz/generate/program";
import { opsIn } from "../../fuzz/reduce/surgery";
import { type Benchmark, LITKIT, measure } from "../measure";

const RUNS = 50_000;
const SAMPLE = 1000;
const SEED = 1;

const benchmark: Benchmark = (scratch) => {
  const generator = new ProgramGenerator(createContext(BUNDLED_LANGUAGE), BUNDLED_LANGUAGE, { mustRun: true });
  const sizes = Array.from(
    { length: SAMPLE },
    (_, i) => opsIn(drawAt(SEED, i, (draw) => generator.generate(draw))).length,
  );
  const meanSize = sizes.reduce((sum, size) => sum + size) / SAMPLE;
  const run = measure([...LITKIT, "fuzz", "canonicalize", "-j1", `--seed=${SEED}`, `--runs=${RUNS}`, "--out", scratch]);
  const rate = Math.round(RUNS / run.seconds);
  return [
    `fuzz canonicalize, one worker: ${rate} programs a second, of ${meanSize.toFixed(0)} ops each (${RUNS} in ${run.seconds.toFixed(0)} s)`,
  ];
};

export default benchmark;
