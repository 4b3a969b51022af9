// The oracle of `canonicalize` and `pipeline`: the output verifies, and refines the input under the interpreter.
import { sampleInputs } from "../../mlir-core/interpreter/inputs";
import { Specification } from "../../mlir-core/interpreter/refinement";
import type { Operation } from "../../mlir-core/ir/operation";
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import type { InProcessCompiler } from "../compilers/in-process";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { opsIn } from "../reduce/surgery";
import { Docket, type Oracle, type Trial, type Verdict } from "./oracle";

const QUICK_LOOK = { inputs: 8, fuel: 500 };
const CLOSE_LOOK = { inputs: 300, fuel: 1000 };
/** While shrinking, a function gets about this many inputs times ops. */
const SHRINKING_WORK = 1500;

function specify(source: Operation, { semantics }: Language, effort: Trial["effort"]): Specification {
  const { inputs, fuel } = effort === "screen" ? QUICK_LOOK : CLOSE_LOOK;
  const affordable =
    effort === "shrink" ? Math.max(2 * QUICK_LOOK.inputs, Math.floor(SHRINKING_WORK / opsIn(source).length)) : inputs;
  return new Specification(
    source,
    semantics,
    (definition) => sampleInputs(definition, Math.min(inputs, affordable)),
    fuel,
  );
}

function judge(specification: Specification, target: Operation, output?: ByteString): Verdict {
  const { compared, violation } = specification.judge(target);
  if (violation !== undefined) return { kind: "wrong result", detail: decodeUtf8(violation), output };
  return compared > 0 ? "passed" : "undecided";
}

export const semanticOracle: Oracle = async (inputs, trial) => {
  const { language, passes, effort } = trial;
  const docket = new Docket(inputs.length, trial);
  const refusals: (string | undefined)[] = [];
  const outputs = await docket.compile(inputs, { passes }, (detail, i) => void (refusals[i] = detail));

  // The compiler may decline an input, and so may a pass. It is a fault only if the verifier refuses what a pass made.
  const refused = inputs.map((input, i) => (refusals[i] === undefined ? undefined : input));
  await docket.compile(refused, { passes, form: "generic", skipsVerifier: true }, () => "rejected");
  const context = createContext(language);
  const unreadable = outputs.map((): ByteString | undefined => undefined);
  docket.judge((i) => {
    const output = outputs[i];
    if (output === undefined) return { kind: "invalid output", detail: `it does not verify\n${refusals[i]}` };
    const [source, target] = [inputs[i], output].map((text) => tryReadModule(context, text));
    if (source && target) return judge(specify(source, language, effort), target, output);
    unreadable[i] = output;
    return undefined;
  });

  // What we cannot read may be in a dialect that only the compiler knows, so the compiler has the last word.
  await docket.compile(unreadable, {}, (detail, i) => ({
    kind: "invalid output",
    detail: `it refuses its own output\n${detail}`,
    output: unreadable[i],
  }));
  docket.judge(() => "undecided");
  return docket.close();
};

/** The same check with no text in between. It changes `module`, and gives no verdict unless all is well. */
export function screenInPlace(
  module: Operation,
  compiler: InProcessCompiler,
  { language, passes }: Trial,
): Verdict | undefined {
  const specification = specify(module, language, "screen");
  try {
    compiler.transform(module, passes);
  } catch {
    return undefined;
  }
  const verdict = judge(specification, module);
  return typeof verdict === "string" ? verdict : undefined;
}
