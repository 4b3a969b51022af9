// The driver's flags, but for those that name passes.
import { DEFAULT_SPLIT_MARKER } from "../../filecheck/expect/split";
import { choice, flag, integer, type Option, optionalText, type OptionValues, text } from "../../support/options";
import type { PrintOptions } from "../text/print";

const VERIFY_LEVELS = choice(
  "Check diagnostics against the input's expected-* comments.",
  ["all", "only-expected"],
  undefined,
);

export const FLAGS = {
  o: text("Write the output to this file.", "-", { valueName: "FILE" }),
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
  "verify-each": flag("Verify the IR after each pass.", true),
  "mlir-very-unsafe-disable-verifier-on-parsing": flag("Do not verify the input."),
  "pass-pipeline": text("The passes to run, such as 'builtin.module(func.func(cse))'.", undefined, {
    aliases: ["p"],
    valueName: "PIPELINE",
  }),
  "dump-pass-pipeline": flag("Print the pipeline before it runs."),
  "list-passes": flag("List the passes and exit."),
  "show-dialects": flag("List the dialects and exit."),
  "mlir-disable-threading": flag("Has no effect: there is only one thread."),

  color: { ...flag("Colour diagnostics. By default, on a terminal."), initial: undefined } as Option<
    boolean | undefined
  >,
  "mlir-diagnostic-verbosity-level": choice("The least severity to show.", ["errors", "warnings", "remarks"], "remarks"),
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
