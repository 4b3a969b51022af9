// The oracles of `parser` and `bytecode`: any input is accepted or refused, and what is accepted survives a round trip.
import type { Operation } from "../../mlir-core/ir/operation";
import { idsOf } from "../../mlir-core/ir/uniqued";
import { walkPreorder } from "../../mlir-core/ir/walk";
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import { isBytecode, type Request } from "../compilers/compiler";
import { InProcessCompiler } from "../compilers/in-process";
import { createContext, type Language, tryReadModule } from "../compilers/language";
import { Docket, type Failure, type Oracle } from "./oracle";

const CUSTOM: Request = { allowsUnregistered: true };
const UNLOCATED: Request = { ...CUSTOM, form: "generic" };
const GENERIC: Request = { ...UNLOCATED, showsLocations: true };

type Texts = readonly (ByteString | undefined)[];

function difference(route: string, before: ByteString, after: ByteString): Failure | undefined {
  if (before.trim() === after.trim()) return undefined;
  const { diffLines } = require("diff") as typeof import("diff");
  const changes =
    diffLines(before, after, { maxEditLength: 200 })?.filter((change) => change.added || change.removed) ?? [];
  const lines = changes.slice(0, 6).map(({ added, value }) =>
    value
      .trimEnd()
      .slice(0, 600)
      .replace(/^/gm, added ? "+" : "-"),
  );
  return { kind: "round trip", detail: decodeUtf8([`${route} changes it`, ...lines].join("\n")), output: after };
}

function refusal(route: string): (detail: string) => Failure {
  return (detail) => ({ kind: "round trip", detail: `${route} is refused\n${detail}` });
}

/** Reads back each of `written`, which must then print under `request` as `expected` does. */
async function expectReading(
  docket: Docket,
  route: string,
  written: Texts,
  request: Request,
  expected: Texts,
): Promise<void> {
  const again = await docket.compile(written, request, refusal(route));
  docket.judge((i) => difference(route, expected[i]!, again[i]!));
}

/** Text cannot show what every printer drops, such as a float's last digits. Uniqued objects in one context can. */
function lostInPrinting(language: Language, input: ByteString, printed: ByteString): Failure | undefined {
  // Each reading makes these anew, and bytecode can hold what text has no way to say.
  if (isBytecode(input) || /distinct|dense_resource/.test(printed)) return undefined;
  const context = createContext(language);
  const [before, after] = [input, printed].map((text) => {
    const ops: Operation[] = [];
    const module = tryReadModule(context, text);
    if (module) walkPreorder(module, (op) => void ops.push(op));
    return ops;
  });
  const contents = (op: Operation | undefined): string | undefined =>
    op && idsOf([op.attributes, ...op.properties.filter((held) => held !== undefined), ...op.resultTypes]);
  const changed = before.find((op, i) => contents(op) !== contents(after[i]));
  return (
    changed && {
      kind: "round trip",
      detail: `printing loses something\nin '${decodeUtf8(changed.name)}'`,
      output: printed,
    }
  );
}

export const parserOracle: Oracle = async (inputs, trial) => {
  const docket = new Docket(inputs.length, trial);
  const generic = await docket.compile(inputs, GENERIC, () => "rejected");
  await expectReading(docket, "the generic form", generic, GENERIC, generic);
  const custom = await docket.compile(inputs, CUSTOM, refusal("printing the custom form"));
  // The custom form may leave out a terminator or a block's header, and their locations with them.
  const unlocated = await docket.compile(inputs, UNLOCATED, refusal("printing without locations"));
  await expectReading(docket, "the custom form", custom, UNLOCATED, unlocated);
  if (trial.compiler instanceof InProcessCompiler)
    docket.judge((i) => lostInPrinting(trial.language, inputs[i], generic[i]!));
  return docket.close();
};

export const bytecodeOracle: Oracle = async (inputs, trial) => {
  const docket = new Docket(inputs.length, trial);
  const generic = await docket.compile(inputs, GENERIC, () => "rejected");
  // A batch shifts the locations of text, so text is written from the form that spells them out.
  const sources = inputs.map((input, i) => (isBytecode(input) ? input : generic[i]));
  const bytecode = await docket.compile(sources, { ...CUSTOM, form: "bytecode" }, refusal("writing bytecode"));
  await expectReading(docket, "bytecode", bytecode, GENERIC, generic);
  return docket.close();
};
