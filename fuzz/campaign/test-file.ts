// A finding as a lit test, which replays it and fails until the fault is mended.
import { type ByteString, decodeSavedText, encodeUtf8, toBuffer, toByteString } from "../../support/bytes";
import { quoteWords } from "../../support/quote";
import type { Finding, Settings } from "./job";

/** lit reads nothing after this line, so no text from a program or a compiler can become a command. */
const END = "// END.\n";
const INPUT = "// The input (litkit finding, version 1):\n";
const HEX_INPUT = "// The input, in hexadecimal (litkit finding, version 1):\n";

const MAX_OUTPUT_LINES = 40;

function replayArguments({ target, tool }: Settings, { passes }: Finding): string[] {
  const pipeline = target === "pipeline" ? passes.flatMap((pass) => ["--pass", pass]) : [];
  return ["fuzz", target, ...(tool === undefined ? [] : ["--tool", tool]), ...pipeline];
}

const comment = (text: ByteString): ByteString =>
  `${text
    .replace(/[^\t\n -~]/g, "?")
    .replace(/^/gm, "//   ")
    .replace(/ +$/gm, "")}\n`;

/** `limits` are the flags that set caps, where they differ from the defaults. */
export function formatTestFile(settings: Settings, finding: Finding, limits: readonly string[]): Buffer {
  const { cause, detail, input, output, index } = finding;
  const command = quoteWords([...replayArguments(settings, finding), ...limits]).replaceAll("%", "%%");
  const isPlain = /^[\n -~]*$/.test(input);
  return toBuffer(
    [
      `// RUN: litkit ${encodeUtf8(command)} --replay %s\n`,
      END,
      `// Input ${index} of seed ${settings.seed} shows:\n`,
      comment(`${cause.key}\n${detail}`),
      output === undefined ? "" : `// The output:\n${comment(output.trim().split("\n", MAX_OUTPUT_LINES).join("\n"))}`,
      isPlain
        ? INPUT + input
        : HEX_INPUT +
          toBuffer(input)
            .toString("hex")
            .replace(/.{1,96}/g, "// $&\n"),
    ].join(""),
  );
}

/** The input that a finding holds. Any other file is an input as it stands. */
export function inputOfTestFile(contents: Uint8Array): ByteString {
  const saved = decodeSavedText(contents);
  const text = saved.replaceAll("\r\n", "\n");
  const [plain, hex] = [INPUT, HEX_INPUT].map((marker) => text.indexOf(`\n${marker}`) + 1);
  if (plain > 0) return text.slice(plain + INPUT.length);
  return hex > 0 ? toByteString(Buffer.from(text.slice(hex + HEX_INPUT.length).replace(/[\s/]/g, ""), "hex")) : saved;
}
