// The pass that counts ops by name.
import { type ByteString, writeBytes } from "../../support/bytes";
import { flag } from "../../support/options";
import { walk } from "../ir/walk";
import { definePass } from "../pass/pass";

type Counts = readonly (readonly [name: ByteString, count: number])[];

export const printOpStats = definePass({
  name: "print-op-stats",
  summary: "Prints how many ops of each name there are, to standard error.",
  options: { json: flag("Print the counts as JSON.") },
  run(root, { options, io }) {
    const counts = new Map<ByteString, number>();
    walk(root, (op) => counts.set(op.name, (counts.get(op.name) ?? 0) + 1));
    const sorted = [...counts].sort(([left], [right]) => (left < right ? -1 : 1));
    writeBytes(io.stderr, options.json ? formatJson(sorted) : formatTable(sorted));
  },
});

function formatJson(counts: Counts): ByteString {
  return `{\n${counts.map(([name, count]) => `  ${JSON.stringify(name)} : ${count}`).join(",\n")}\n}\n`;
}

/** The names line up at the dot after their dialect. */
function formatTable(counts: Counts): ByteString {
  const rows = counts.map(([name, count]) => {
    const dot = name.indexOf(".") + 1;
    return { dialect: name.slice(0, dot), rest: name.slice(dot), count };
  });
  const dialectWidth = rows.reduce((width, row) => Math.max(width, row.dialect.length), 1) + 2;
  const restWidth = rows.reduce((width, row) => Math.max(width, row.rest.length), 0);
  const lines = rows.map(
    (row) => `${row.dialect.padStart(dialectWidth)}${row.rest.padEnd(restWidth)} , ${row.count}\n`,
  );
  return `Operations encountered:\n-----------------------\n${lines.join("")}`;
}
