// The oracle of `lowering`: lowered, translated and run by lli, a program does what the interpreter says that it must.
import { Callable } from "../../../mlir-core/interfaces/calls";
import { symbolName } from "../../../mlir-core/interfaces/symbols";
import { sampleInputs } from "../../../mlir-core/interpreter/inputs";
import { definedRuns, entryPoints, violationOf } from "../../../mlir-core/interpreter/refinement";
import { ReportedError } from "../../../mlir-core/ir/diagnostic";
import type { Operation } from "../../../mlir-core/ir/operation";
import { type ByteString, decodeUtf8 } from "../../../support/bytes";
import { UserError } from "../../../support/tool";
import { InProcessCompiler } from "../../compilers/in-process";
import { createContext, tryReadModule } from "../../compilers/language";
import { cappedShellArguments, type Ending, runProcess } from "../../compilers/process";
import { Docket, type Oracle, type Trial, type Verdict } from "../oracle";
import { buildHarness, type Entry, type Harness } from "./harness";
import { LOWERING_PASSES } from "./scope";
import { RUNTIME } from "./runtime";

const INPUTS_PER_FUNCTION = { screen: 8, shrink: 24, confirm: 48 };
const FUEL = 2000;
const LLI = 'exec "$(command -v lli-22 || echo lli)"';
const BATCH_LIMITS = { timeoutMs: 120_000, memoryMegabytes: 4096 };

interface Program {
  readonly index: number;
  readonly output: ByteString;
  readonly entries: readonly Entry[];
  readonly harness: Harness;
}

async function runLli(harnesses: readonly Harness[], { surroundings }: Trial): Promise<Ending> {
  const main = `define i32 @main() {\n${harnesses.flatMap(({ calls }) => calls).join("\n")}\nret i32 0\n}\n`;
  const declarations = new Set(harnesses.flatMap(({ declarations }) => declarations));
  const input = [RUNTIME, ...declarations, ...harnesses.map(({ definitions }) => definitions), main].join("\n");
  const args = cappedShellArguments(LLI, ["-O0", "-"], BATCH_LIMITS.memoryMegabytes);
  const ending = await runProcess("/bin/sh", args, { ...surroundings, input, timeoutMs: BATCH_LIMITS.timeoutMs });
  if (ending.status === 127) throw new UserError("the lowering target needs lli-22 or lli on PATH");
  return ending;
}

function compare({ entries, harness, output }: Program, lines: readonly string[]): Verdict {
  let [next, compared] = [0, 0];
  for (const { definition, runs } of entries) {
    for (const run of runs) {
      const actual = harness.behaviourOf(lines[next++], run.behaviour);
      if (actual.stop?.reason === "undecided") continue;
      compared++;
      const violation = violationOf(symbolName(definition)!, Callable.require(definition).argumentTypes, run, actual);
      if (violation !== undefined) return { kind: "wrong result", detail: decodeUtf8(violation), output };
    }
  }
  return compared > 0 ? "passed" : "undecided";
}

/** One program that lli cannot compile stops its whole batch, which is then halved. */
async function execute(programs: readonly Program[], trial: Trial, verdicts: Map<number, Verdict>): Promise<void> {
  if (programs.length === 0) return;
  const { status, stdout, stderr } = await runLli(
    programs.map(({ harness }) => harness),
    trial,
  );
  const lines = stdout.split("\n").slice(0, -1);
  if (status === 0 && lines.length === programs.flatMap(({ harness }) => harness.calls).length) {
    for (const program of programs)
      verdicts.set(program.index, compare(program, lines.splice(0, program.harness.calls.length)));
  } else if (programs.length > 1) {
    const half = programs.length >> 1;
    for (const part of [programs.slice(0, half), programs.slice(half)]) await execute(part, trial, verdicts);
  } else {
    // LLVM's own limits, such as a function that its runtime library lacks, say nothing about the lowering.
    const isInvalid = /<stdin>:\d+:\d+: error|input module is broken/.test(stderr);
    const [{ index, output }] = programs;
    verdicts.set(
      index,
      isInvalid
        ? { kind: "invalid output", detail: `lli refuses the LLVM IR\n${decodeUtf8(stderr)}`, output }
        : "undecided",
    );
  }
}

function prepare(
  index: number,
  source: Operation,
  lowered: Operation,
  output: ByteString,
  trial: Trial,
): Program | Verdict {
  const entries = entryPoints(source).map((definition) => {
    const inputs = sampleInputs(definition, INPUTS_PER_FUNCTION[trial.effort]);
    return { definition, runs: definedRuns(trial.language.semantics, definition, inputs, FUEL) };
  });
  try {
    const harness = buildHarness(source, lowered, entries, `p${index}.`);
    return harness && harness.calls.length > 0 ? { index, output, entries, harness } : "undecided";
  } catch (error) {
    if (!(error instanceof ReportedError)) throw error;
    // Passes leave the ops and types that they have no lowering for. What they do make must translate.
    if (error.diagnostic.operation?.kind.dialectName !== "llvm") return "rejected";
    return { kind: "invalid output", detail: decodeUtf8(error.message), output };
  }
}

export const loweringOracle: Oracle = async (inputs, trial) => {
  const docket = new Docket(inputs.length, trial);
  const passes = LOWERING_PASSES;
  // Passes load on first use, which a hasty time limit must not cut short.
  if (trial.compiler instanceof InProcessCompiler) await trial.compiler.run(["module {}"], { passes });
  const refusals: (string | undefined)[] = [];
  const outputs = await docket.compile(inputs, { passes }, (detail, i) => void (refusals[i] = detail));
  const refused = inputs.map((input, i) => (refusals[i] === undefined ? undefined : input));
  await docket.compile(refused, { passes, form: "generic", skipsVerifier: true }, () => "rejected");
  const context = createContext(trial.language);
  const programs: Program[] = [];
  docket.judge((i) => {
    const output = outputs[i];
    if (output === undefined) return { kind: "invalid output", detail: `it does not verify\n${refusals[i]}` };
    const [source, lowered] = [inputs[i], output].map((text) => tryReadModule(context, text));
    const prepared = source && lowered ? prepare(i, source, lowered, output, trial) : "undecided";
    if (typeof prepared === "string" || "kind" in prepared) return prepared;
    programs.push(prepared);
    return undefined;
  });
  const verdicts = new Map<number, Verdict>();
  await execute(programs, trial, verdicts);
  docket.judge((i) => verdicts.get(i));
  return docket.close();
};
