// `lit` as a tool.
import { defineCommand } from "../support/command";
import { withInterrupt } from "../support/interrupt";
import { addEnvironmentArguments, LIT_OPTIONS, readArgumentFiles } from "./options";
import { Session } from "./session";
import { watchTests } from "./watch";

export const lit = defineCommand({
  name: "lit",
  summary: "Run RUN-line test suites.",
  usage: "[OPTIONS] PATH…",
  options: LIT_OPTIONS,
  expandArguments: (argv, env, io) => addEnvironmentArguments(readArgumentFiles(argv, io), env),
  run: (args, io) =>
    withInterrupt((signal) =>
      args.options.watch ? watchTests(args, io, signal) : new Session(args, io, signal).run(),
    ),
});
