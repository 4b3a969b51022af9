// `litkit reduce`: shrinks a file while a command still exits 0.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type ByteString, decodeSavedText, decodeUtf8, toBuffer } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { readInput, writeOutput } from "../../support/files";
import { text } from "../../support/options";
import { UserError } from "../../support/tool";
import { isBytecode } from "../compilers/compiler";
import { BUNDLED_LANGUAGE, createContext, tryReadModule } from "../compilers/language";
import { interruptible, seconds } from "../compilers/options";
import { type Ending, runProcess } from "../compilers/process";
import { irStrategies } from "./ir";
import { descend, type Strategy } from "./search";
import { BYTE_STRATEGIES, LINE_STRATEGIES, TEXT_STRATEGIES } from "./text";

/** Valid IR stays valid, so that the command is not kept happy by some other error. */
function strategiesFor(input: ByteString): readonly Strategy[] {
  const isValid = (candidate: ByteString): boolean =>
    tryReadModule(createContext(BUNDLED_LANGUAGE), candidate) !== undefined;
  if (!isValid(input))
    return isBytecode(input) ? BYTE_STRATEGIES : [...TEXT_STRATEGIES, ...irStrategies(BUNDLED_LANGUAGE)];
  if (isBytecode(input)) return irStrategies(BUNDLED_LANGUAGE, "bytecode");
  // Lines are cut too, since the command may need what printing changes: names, comments or the generic form.
  const keepingValid =
    (strategy: Strategy): Strategy =>
    (current) => {
      const { count, at } = strategy(current);
      return { count, at: (index) => [at(index)].find((candidate) => candidate !== undefined && isValid(candidate)) };
    };
  return [...irStrategies(BUNDLED_LANGUAGE), ...LINE_STRATEGIES.map(keepingValid)];
}

export const reduce = defineCommand({
  name: "litkit reduce",
  summary:
    "Shrink an IR file while a command still exits 0.\n" +
    "Each candidate is on the command's standard input, and in a file whose path replaces {} or else is appended.",
  usage: "FILE [OPTIONS] -- COMMAND...",
  options: {
    output: text("Where the result goes. A file is kept up to date while the search goes on.", "-", {
      aliases: ["o"],
      valueName: "FILE",
    }),
    time: seconds("Stop after this long.", undefined),
    timeout: seconds("A run of the command that takes longer counts as a failure (60).", 60),
  },
  run({ options, positionals, separatorIndex }, io) {
    const [file, ...command] = positionals;
    if (separatorIndex !== 1 || command.length === 0) throw new UserError("give one file, then -- and a command");
    const start = decodeSavedText(readInput(file, io));
    const end = Date.now() + (options.time ?? Infinity) * 1000;
    return interruptible(async (signal) => {
      const scratch = mkdtempSync(join(tmpdir(), "litkit-reduce-"));
      const path = join(scratch, file === "-" ? "input.mlir" : basename(file));
      const [program, ...args] = command.some((word) => word.includes("{}"))
        ? command.map((word) => word.split("{}").join(path))
        : [...command, path];
      let runs = 0;
      const run = (input: ByteString): Promise<Ending> => {
        runs++;
        writeFileSync(path, toBuffer(input));
        return runProcess(program, args, { ...io, input, timeoutMs: options.timeout * 1000, signal });
      };
      let best = start;
      try {
        const { status, stderr } = await run(start);
        if (status !== 0) {
          throw new UserError(
            `the command must exit 0 on '${file}', but its status is ${status}\n${decodeUtf8(stderr.slice(0, 2000))}`.trim(),
          );
        }
        await descend(start, strategiesFor(start), {
          batchSize: 1,
          isOver: () => Date.now() > end,
          test: async ([candidate]) => [(await run(candidate)).status === 0],
          improved(smaller) {
            best = smaller;
            if (options.output !== "-" && !options.output.startsWith("/dev/"))
              writeOutput(options.output, toBuffer(best), io);
          },
        });
      } catch (error) {
        if (!signal.aborted) throw error;
      } finally {
        rmSync(scratch, { recursive: true, force: true });
      }
      writeOutput(options.output, toBuffer(best), io);
      io.stderr.write(`Reduced ${start.length} bytes to ${best.length} in ${runs} runs\n`);
      return signal.aborted ? (signal.reason as number) : 0;
    });
  },
});
