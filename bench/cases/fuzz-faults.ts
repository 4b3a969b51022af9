// Plants one fault at a time in a wrapper round mlir-opt, and sees whether 30 s of fuzzing finds and shrinks it.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inputOfTestFile } from "../../fuzz/campaign/test-file";
import { BUNDLED_LANGUAGE, createContext, readModule } from "../../fuzz/compilers/language";
import { countValues } from "../../fuzz/reduce/ir";
import { quoteWord } from "../../support/quote";
import { type Benchmark, LITKIT, llvmTool } from "../measure";

const SECONDS = 30;
const MAX_VALUES = 8;

/** Each is a `sed -E` script on the output. */
const FAULTS: Readonly<Record<string, string>> = {
  "signed division becomes unsigned": "s/arith.divsi/arith.divui/",
  "sign extension becomes zero extension": "s/arith.extsi/arith.extui/",
  "slt becomes sle": "s/arith.cmpi slt/arith.cmpi sle/",
  "an ordered comparison becomes unordered": "s/arith.cmpf olt/arith.cmpf ult/",
  "index.cmp ult becomes slt": "s/index.cmp ult/index.cmp slt/",
  "floor division truncates": "s/arith.floordivsi/arith.divsi/",
  "truncf rounds toward zero": "s/(arith.truncf %[^ ]+) :/\\1 toward_zero :/",
  "roundeven rounds ties away": "s/math.roundeven/math.round/",
  "addi gains nsw": "s/(arith.addi %[^ ]+ %[^ ]+) :/\\1 overflow<nsw> :/",
  "shrui gains exact": "s/(arith.shrui %[^ ]+ %[^ ]+) :/\\1 exact :/",
  "-2 becomes 2": "s/arith.constant -2 : i(8|16|32|64)$/arith.constant 2 : i\\1/",
  "-0.0 becomes 0.0": "s/arith.constant -0.000000e/arith.constant 0.000000e/",
  "an unsigned loop becomes signed": "s/scf.for unsigned/scf.for/",
  "a signed loop becomes unsigned": "s/scf.for %/scf.for unsigned %/",
  "maximumf drops NaN": "s/arith.maximumf/arith.maxnumf/",
  "a branch goes the other way": "s/(cf.cond_br %[^ ]+) (\\^bb[0-9]+), (\\^bb[0-9]+)$/\\1 \\3, \\2/",
  "subi swaps its operands": "s/arith.subi (%[^ ]+), (%[^ ]+)/arith.subi \\2, \\1/",
  "a call with no result is dropped": "/^ *(func.)?call @/d",
};

interface Summary {
  readonly runs: number;
  readonly seconds: number;
  readonly seed: number;
  readonly findings: readonly { readonly file: string }[];
}

/** The wrapper's only "pass" is the fault, since mlir-opt's own --canonicalize has real ones. */
function campaign(scratch: string, fault: string): { summary: Summary; values: number } {
  const wrapper = join(scratch, "faulty-opt");
  const script = [
    "#!/bin/sh",
    `fault=; if [ "$1" = --canonicalize ]; then shift; fault=${quoteWord(fault)}; fi`,
    `${quoteWord(llvmTool("mlir-opt"))} "$@" | sed -E "$fault"`,
  ];
  writeFileSync(wrapper, `${script.join("\n")}\n`, { mode: 0o755 });
  const args = ["fuzz", "canonicalize", "--tool", quoteWord(wrapper), "--findings=1", "--out", scratch];
  // The interrupt ends the campaign, so that the time holds for shrinking too.
  spawnSync(LITKIT[0], [...LITKIT.slice(1), ...args], {
    stdio: "ignore",
    timeout: SECONDS * 1000,
    killSignal: "SIGINT",
  });
  const summary = JSON.parse(readFileSync(join(scratch, "summary.json"), "utf8")) as Summary;
  const sizes = summary.findings.map(({ file }) =>
    countValues(readModule(createContext(BUNDLED_LANGUAGE), inputOfTestFile(readFileSync(join(scratch, file))))),
  );
  return { summary, values: Math.min(...sizes) };
}

const benchmark: Benchmark = (scratch) => {
  let caught = 0;
  const lines = Object.entries(FAULTS).map(([name, fault]) => {
    const { summary, values } = campaign(scratch, fault);
    if (values <= MAX_VALUES) caught++;
    const outcome = values < Infinity ? `${values} values after ${summary.seconds.toFixed(1)} s` : "not found";
    return `${name}: ${outcome} (${summary.runs} programs of seed ${summary.seed})`;
  });
  const { runs, findings } = campaign(scratch, "").summary;
  return [
    ...lines,
    `no fault: ${findings.length} findings (${runs} programs)`,
    `planted faults found in ${SECONDS} s and shrunk to ${MAX_VALUES} values: ${caught} of ${lines.length}`,
  ];
};

export default benchmark;
