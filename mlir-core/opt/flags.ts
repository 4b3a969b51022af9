// The driver's flags, but for those that name passes.
import { DEFAULT_SPLIT_MARKER } from "../../filecheck/expect/split";
import { choice, flag, flagOrAuto, integer, list, optionalText, type OptionValues, text } from "../../support/options";
import type { PrintOptions } from "../text/print";

const VERIFY_LEVELS = choice(
  "Check diagnostics against the input's expected-* comments.",
  ["all", "only-expected"],
  undefined,
);

const FILE = { valueName: "FILE" };
const PASS_NAMES = { valueName: "PASS,...", separator: "," };

/** These take effect in ./instruments.ts. */
export const INSTRUMENT_FLAGS = {
  "dump-pass-pipeline": flag("Print the pipeline before it runs."),
  "mlir-print-ir-before": list("Print the IR before these passes.", PASS_NAMES),
  "mlir-print-ir-after": list("Print the IR after these passes.", PASS_NAMES),
  "mlir-print-ir-before-all": flag("Print the IR before each pass."),
  "mlir-print-ir-after-all": flag("Print the IR after each pass."),
  "mlir-print-ir-after-change": flag("Print the IR after a pass only if it changed."),
  "mlir-print-ir-after-failure": flag("Print the IR after a pass only if the pass failed."),
  "mlir-print-ir-module-scope": flag("Print the top-level op, whichever op the pass runs on."),
  "mlir-print-ir-tree-dir": text("Print the IR into files under this folder.", undefined, { valueName: "FOLDER" }),
  "mlir-pass-statistics": flag("Report what the passes counted."),
  "mlir-pass-statistics-display": choice("How the statistics are laid out.", ["pipeline", "list"], "pipeline"),
  "mlir-pass-pipeline-crash-reproducer": text("If a pass fails, save the input and pipeline here.", undefined, FILE),
  "mlir-pass-pipeline-local-reproducer": flag("Save only the failing pass, and the IR that it was given."),
  "mlir-generate-reproducer": text("Save the output and the pipeline here.", undefined, FILE),
};

export const FLAGS = {
  o: text("Write the output to this file.", "-", FILE),
  "allow-unregistered-dialect": flag("Accept ops, types and attributes of unknown dialects."),
  "no-implicit-module": flag("Do not wrap the input in a module."),
  "split-input-file": optionalText("Process each part between markers by itself.", DEFAULT_SPLIT_MARKER, {
    valueName: "MARKER",
  }),
  "output-split-marker": text("The line between the outputs of two parts.", DEFAULT_SPLIT_MARKER, {
    valueName: "MARKER",
  }),
  "verify-diagnostics": {
    ...VERIFY_LEVELS,
    value: "optional",
    read: (value, previous) => VERIFY_LEVELS.read(value || "all", previous),
  } satisfies typeof VERIFY_LEVELS,
  "emit-bytecode": flag("Write bytecode."),
  "emit-bytecode-version": integer("The version of bytecode to write. By default, the newest.", undefined, {
    min: -Infinity,
  }),
  "elide-resource-data-from-bytecode": flag("Leave the contents of resources out of bytecode."),
  "verify-roundtrip": flag("Check that the input reads back the same from generic text and from bytecode."),
  "verify-each": flag("Verify the IR after each pass.", true),
  "mlir-very-unsafe-disable-verifier-on-parsing": flag("Do not verify the input."),
  "pass-pipeline": text("The passes to run, such as 'builtin.module(func.func(cse))'.", undefined, {
    aliases: ["p"],
    valueName: "PIPELINE",
  }),
  "pipeline-file": text("A file of passes and schedules to run, after any single passes.", undefined, {
    valueName: "FILE",
  }),
  "list-passes": flag("List the passes and exit."),
  "show-dialects": flag("List the dialects and exit."),
  "mlir-disable-threading": flag("Has no effect: there is only one thread."),

  ...INSTRUMENT_FLAGS,
  "mlir-timing": flag("Report how long each pass took."),
  "mlir-timing-display": choice("How the timing report is laid out.", ["tree", "list"], "tree"),
  "mlir-output-format": choice("The format of the timing report.", ["text", "json"], "text"),
  "run-reproducer": flag("Run the pipeline that the input holds."),

  color: flagOrAuto("Colour diagnostics. By default, on a terminal."),
  "mlir-diagnostic-verbosity-level": choice(
    "The least severity to show.",
    ["errors", "warnings", "remarks"],
    "remarks",
  ),
  "mlir-disable-diagnostic-notes": flag("Drop the notes of diagnostics."),
  "mlir-print-op-on-diagnostic": flag("Show the op that a diagnostic is about.", true),

  "mlir-print-op-generic": flag("Print ops in generic form."),
  "mlir-print-debuginfo": flag("Print locations."),
  "mlir-pretty-debuginfo": flag("Print locations for people to read. They do not parse."),
  "mlir-print-local-scope": flag("Print no aliases."),
  "mlir-print-assume-verified": flag("Print custom forms without verifying first."),
  "mlir-print-skip-regions": flag("Leave out the contents of regions."),
  "mlir-print-value-users": flag("Print the users of each value in a comment."),
  "mlir-print-unique-ssa-ids": flag("Give no two values in the file one name."),
  "mlir-use-nameloc-as-prefix": flag("Name values after their named locations."),
  "mlir-elide-elementsattrs-if-larger": integer("Elide constants that have more elements.", undefined),
  "mlir-elide-resource-strings-if-larger": integer("Elide resources that have more characters.", undefined),
  "mlir-print-elementsattrs-with-hex-if-larger": integer(
    "Print constants that have more elements in hex; -1 for never.",
    undefined,
    { min: -1 },
  ),
};

export type Flags = OptionValues<typeof FLAGS>;

/** Flags of mlir-opt for what this driver lacks: plugins, IRDL, action tracing and optimization remarks. */
const UNSUPPORTED = new RegExp(
  "^--?(irdl-file|load-(dialect|pass)-plugin|(log|profile)-actions-to|log-mlir-actions-filter|remarks?-[a-z-]+|" +
    "mlir-((print-)?debug-counter|enable-debugger-hook|print-stacktrace-on-diagnostic)|debug(-only)?)(=|$)",
);

export function explainUnsupportedFlag(word: string): string | undefined {
  return UNSUPPORTED.test(word) ? `mlir-opt's option '${word.split("=")[0]}' is not supported` : undefined;
}

export function printOptionsOf(flags: Flags): PrintOptions {
  return {
    generic: flags["mlir-print-op-generic"],
    debugInfo: flags["mlir-print-debuginfo"],
    prettyDebugInfo: flags["mlir-pretty-debuginfo"],
    localScope: flags["mlir-print-local-scope"],
    assumeVerified: flags["mlir-print-assume-verified"],
    skipRegions: flags["mlir-print-skip-regions"],
    valueUsers: flags["mlir-print-value-users"],
    uniqueSsaIds: flags["mlir-print-unique-ssa-ids"],
    nameLocAsPrefix: flags["mlir-use-nameloc-as-prefix"],
    elideElementsAbove: flags["mlir-elide-elementsattrs-if-larger"],
    elideResourcesAbove: flags["mlir-elide-resource-strings-if-larger"],
    hexElementsAbove: flags["mlir-print-elementsattrs-with-hex-if-larger"],
  };
}
