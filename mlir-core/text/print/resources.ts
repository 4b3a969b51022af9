// The `{-# ... #-}` section at the end of a file.
import type { ByteString } from "../../../support/bytes";
import type { ResourceValue } from "../../ir/resources";
import type { ItemPrinter } from "./item-printer";
import type { TextOutput } from "./output";
import { keywordOrString, quoted } from "./tokens";

type Entry = readonly [key: ByteString, value: ResourceValue];
type Group = readonly [name: ByteString, entries: Iterable<Entry>];

/** The quotes, the `0x` and the four bytes of the alignment. */
const BLOB_OVERHEAD = 12;

export function printResources({ output, options, resources }: ItemPrinter): void {
  const { externalResources = [], elideResourcesAbove = Infinity } = options;
  if (resources.size === 0 && !options.externalResources?.size) return;
  const shown = (groups: Iterable<Group>): [ByteString, Entry[]][] =>
    [...groups]
      .map(([name, entries]): [ByteString, Entry[]] => [
        name,
        [...entries].filter(([, value]) => printedLength(value) <= elideResourcesAbove),
      ])
      .filter(([, entries]) => entries.length > 0);
  const blobs = [...resources].flatMap(({ key, blob }): Entry[] => (blob ? [[key, blob]] : []));
  const sections = Object.entries({ dialect: shown([["builtin", blobs]]), external: shown(externalResources) }).filter(
    ([, groups]) => groups.length > 0,
  );
  if (blobs.length === 0 && [...externalResources].every(([, entries]) => entries.size === 0)) return;
  output.write("\n{-#");
  printLines(output, sections, ([section, groups]) => {
    output.write(`  ${section}_resources: {`);
    printLines(output, groups, ([name, entries]) => {
      output.write(`    ${name}: {`);
      printLines(output, entries, (entry) => printEntry(output, entry));
      output.write("    }");
    });
    output.write("  }");
  });
  output.write("#-}\n");
}

function printLines<T>(output: TextOutput, items: readonly T[], print: (item: T) => void): void {
  output.write("\n");
  items.forEach((item, i) => {
    if (i > 0) output.write(",\n");
    print(item);
  });
  output.write("\n");
}

function scalarText(value: boolean | ByteString): ByteString {
  return typeof value === "string" ? quoted(value) : String(value);
}

function printedLength(value: ResourceValue): number {
  return typeof value === "object" ? BLOB_OVERHEAD + 2 * value.data.length : scalarText(value).length;
}

function printEntry(output: TextOutput, [key, value]: Entry): void {
  output.write(`      ${keywordOrString(key)}: `);
  if (typeof value !== "object") return output.write(scalarText(value));
  const alignment = Buffer.alloc(4);
  alignment.writeUInt32LE(value.alignment);
  output.write('"0x');
  output.writeHex(alignment);
  output.writeHex(value.data);
  output.write('"');
}
