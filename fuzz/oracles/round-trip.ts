// The oracles of `parser` and `bytecode`: any input is accepted or refused, and what is accepted survives a round trip.
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import { isBytecode, type Request } from "../compilers/compiler";
import { InProcessCompiler } from "../compilers/in-process";
import type { Language } from "../compilers/language";
import { changesBetween } from "./compare";
import { Docket, type Failure, type Oracle } from "./oracle";

const CUSTOM: Request = { allowsUnregistered: true };
const UNLOCATED: Request = { ...CUSTOM, form: "generic" };
const GENERIC: Request = { ...UNLOCATED, showsLocations: true };

const CUSTOM_FORM = "the custom form";

type Texts = readonly (ByteString | undefined)[];

function difference(before: ByteString, after: ByteString): string {
  const { diffLines } = require("diff") as typeof import("diff");
  const changes =
    diffLines(before, after, { maxEditLength: 200 })?.filter((change) => change.added || change.removed) ?? [];
  const lines = changes.slice(0, 6).map(({ added, value }) =>
    value
      .trimEnd()
      .slice(0, 600)
      .replace(/^/gm, added ? "+" : "-"),
  );
  return decodeUtf8(lines.join("\n"));
}

const resourcesIn = (printed: ByteString): ByteString => printed.split("\n{-#")[1]?.trim() ?? "";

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
  docket.judge((i) => {
    const [before, after] = [expected[i]!, again[i]!];
    if (before.trim() === after.trim()) return undefined;
    const changes = changesBetween(docket.trial.language, before, after) ?? [];
    const ops = changes.filter(({ isRespelling }) => !isRespelling || route !== CUSTOM_FORM).map(({ name }) => name);
    if (changes.length > 0 && ops.length === 0 && resourcesIn(before) === resourcesIn(after)) return undefined;
    return { kind: "round trip", detail: `${route} changes it\n${difference(before, after)}`, output: after, ops };
  });
}

/** Both texts of a round trip lack what the printer always drops, such as a float's last digits. */
function lostInPrinting(language: Language, input: ByteString, printed: ByteString): Failure | undefined {
  // Bytecode can hold what text has no way to say.
  const ops = isBytecode(input) ? [] : (changesBetween(language, input, printed) ?? []).map(({ name }) => name);
  return ops.length > 0 ? { kind: "round trip", detail: "printing loses something", output: printed, ops } : undefined;
}

export const parserOracle: Oracle = async (inputs, trial) => {
  const docket = new Docket(inputs.length, trial);
  const generic = await docket.compile(inputs, GENERIC, () => "rejected");
  await expectReading(docket, "the generic form", generic, GENERIC, generic);
  const custom = await docket.compile(inputs, CUSTOM, refusal("printing the custom form"));
  // The custom form may leave out a terminator or a block's header, and their locations with them.
  const unlocated = await docket.compile(inputs, UNLOCATED, refusal("printing without locations"));
  await expectReading(docket, CUSTOM_FORM, custom, UNLOCATED, unlocated);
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
