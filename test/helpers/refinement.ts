// Checks passes against the interpreter.
import assert from "node:assert/strict";
import { BUNDLED_SEMANTICS } from "../../mlir-core/dialects/semantics";
import { allInputs, type Arguments, sampleInputs } from "../../mlir-core/interpreter/inputs";
import { Specification } from "../../mlir-core/interpreter/refinement";
import { verify } from "../../mlir-core/ir/verifier";
import { createBundledContext } from "../../mlir-core/opt/context";
import { BUNDLED_PASSES } from "../../mlir-core/opt/passes";
import { runPipeline } from "../../mlir-core/pass/manager";
import { parsePasses } from "../../mlir-core/pass/parse-pipeline";
import { parseSource } from "../../mlir-core/text/parse";
import { printOperation } from "../../mlir-core/text/print";
import { SourceText } from "../../support/source";

export interface RefinementOptions {
  /** By default every input and poison, if there are at most `exhaustiveUpTo`, or else `samples` seeded ones. */
  inputs?: readonly Arguments[];
  exhaustiveUpTo?: number;
  samples?: number;
  /** How many ops the source may run. */
  fuel?: number;
  /** Allows a source that is undefined on every input, as a constant division by zero is. */
  mayBeUndefined?: boolean;
}

/**
 * Runs `passes`, such as `canonicalize,cse`, on `text`, and asserts that each public function still does all that it
 * did. An input is a bigint of bits, `POISON` or a `Shaped`. Returns the output.
 */
export function assertRefines(text: string, passes = "canonicalize", options: RefinementOptions = {}): string {
  const { inputs, exhaustiveUpTo = 5000, samples = 200, fuel, mayBeUndefined } = options;
  const { op } = parseSource(createBundledContext(), new SourceText("test", text));
  assert.ok(verify(op));
  const specification = new Specification(
    op,
    BUNDLED_SEMANTICS,
    (entry) =>
      inputs ?? allInputs(entry.regions[0].entry.argumentTypes, exhaustiveUpTo) ?? sampleInputs(entry, samples),
    fuel,
  );
  assert.ok(runPipeline(parsePasses(op.name, passes, BUNDLED_PASSES), op, { passes: BUNDLED_PASSES }));
  const output = printOperation(op);
  const { compared, violation } = specification.judge(op);
  if (violation !== undefined) assert.fail(`${violation}\n${text.slice(0, 4000)}\nbecame\n${output.slice(0, 4000)}`);
  assert.ok(compared > 0 || mayBeUndefined, `no run could be compared:\n${text}`);
  return output;
}
