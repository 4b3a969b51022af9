// The pass that prints the IR to a file, and points each op's location at its line there.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { encodeUtf8, toBuffer } from "../../support/bytes";
import { describeError, writeFileByRename } from "../../support/files";
import { flag, text } from "../../support/options";
import { FileLocations, FusedLoc, NameLoc } from "../ir/location";
import type { Operation } from "../ir/operation";
import { definePass } from "../pass/pass";
import { printOperation } from "../text/print";

export const snapshotOpLocations = definePass({
  name: "snapshot-op-locations",
  title: "LocationSnapshot",
  summary: "Prints the IR to a file, and gives each op its place in that file as its location.",
  options: {
    filename: text("The file to write. By default, a new temporary one.", ""),
    tag: text("Keep the old locations, and fuse the new ones with them under this name.", ""),
    "print-debuginfo": flag("Print locations in the file."),
    "print-op-generic": flag("Print ops in generic form."),
    "print-local-scope": flag("Print no aliases."),
    "pretty-debuginfo": flag("Print locations for people to read."),
  },
  run(root, { context, options, io }) {
    const places: [Operation, line: number, column: number][] = [];
    const printed = printOperation(root, {
      debugInfo: options["print-debuginfo"],
      generic: options["print-op-generic"],
      localScope: options["print-local-scope"],
      prettyDebugInfo: options["pretty-debuginfo"],
      onOperation: (...place) => places.push(place),
    });
    let { filename } = options;
    try {
      filename ||= join(mkdtempSync(join(tmpdir(), "mlir_snapshot-")), "snapshot.tmp.mlir");
      writeFileByRename(resolve(io.cwd, filename), toBuffer(printed));
    } catch (error) {
      throw root.error(encodeUtf8(describeError(error))).report();
    }
    const file = FileLocations.of(context, encodeUtf8(filename));
    const tag = encodeUtf8(options.tag);
    for (const [op, line, column] of places) {
      const place = file.at(line, column);
      op.location = tag === "" ? place : FusedLoc.fuse(context, [op.location, NameLoc.get(tag, place)]);
    }
  },
});
